import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "config",
  summary: "Edit, reset or read about the start-up files.",
  searchTerms: ["settings", "options", "setup"],
  io: [["nothing", "string"]],
});
