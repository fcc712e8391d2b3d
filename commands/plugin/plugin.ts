import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "plugin",
  summary: "Manage plugins: programs that add commands to the shell.",
  io: [["nothing", "nothing"]],
  examples: [{ about: "Count the plugins that are loaded", code: "plugin list --engine | length" }],
});
