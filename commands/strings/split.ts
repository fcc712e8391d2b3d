import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "split",
  summary: "Commands that cut a value into parts.",
  io: [["nothing", "string"]],
});
