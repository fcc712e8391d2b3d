import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "overlay",
  summary: "Work with overlays: layers of definitions and variables that can be taken away again.",
  io: [["nothing", "string"]],
  isKeyword: true,
});
