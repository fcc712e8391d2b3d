import { command } from "../../engine/runtime/mod.ts";
import { shellError } from "../../engine/values/mod.ts";

export default command({
  name: "let-env",
  summary: "The older spelling of `$env.NAME = value`.",
  io: [["nothing", "nothing"]],
  optional: { var_name: ["string", "The variable."], initial_value: ['"=" variable', "Its value."] },
  examples: [{ about: "Set a variable", code: "let-env DEPTH = 3; $env.DEPTH", gives: "3" }],
  // The parser turns the complete form into an assignment.
  run() {
    throw shellError("removed_command", "`let-env` needs a name and a value.", { help: "Write `$env.NAME = value`." });
  },
});
