import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "abbr",
  summary: "Work with abbreviations, which the prompt expands as you type.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "abbr" }],
});
