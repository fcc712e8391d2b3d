import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "term",
  summary: "Ask about the terminal.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "term" }],
});
