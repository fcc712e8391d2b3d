import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "keybindings",
  summary: "Find out which keys the line editor knows, and what they can do.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "keybindings" }],
});
