import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "detect",
  summary: "Commands that find structure in text.",
  io: [["nothing", "string"]],
});
