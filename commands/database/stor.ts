import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "stor",
  summary: "Commands for the shell's SQLite database in memory, which all its threads share.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the commands", code: "stor" }],
});
