import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "error",
  summary: "Make errors.",
  io: [["nothing", "string"]],
});
