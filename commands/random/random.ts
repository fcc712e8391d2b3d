import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "random",
  summary: "Make random values.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "random" }],
});
