import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "scope",
  summary: "List what is defined.",
  io: [["nothing", "string"]],
});
