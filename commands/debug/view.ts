import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "view",
  summary: "Look at the code that the shell has loaded.",
  io: [["nothing", "string"]],
});
