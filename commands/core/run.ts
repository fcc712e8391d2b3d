import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "run",
  summary: "Pipe the input through a script, in a scope of its own.",
  details: "If the script has a `main`, only that runs, with the input and the arguments.",
  io: [["any", "any"]],
  required: { filename: ["oneof<path, nothing>", "The script, or null to pass the input on."] },
  rest: { arguments: ["any", "Arguments and flags for its `main`."] },
  flags: { "full-reparse": ["switch", "Read the file again at each call.", "f"] },
  isKeyword: true,
  examples: [{ about: "Pass the input on", code: "[1 2] | run null", gives: "[1 2]" }],
});
