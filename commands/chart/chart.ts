import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "chart",
  summary: "Draw charts in the terminal.",
  io: [["nothing", "string"]],
});
