import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export",
  summary: "Make a definition available outside its module.",
  io: [["nothing", "nothing"]],
  isKeyword: true,
});
