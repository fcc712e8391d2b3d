import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "to",
  summary: "Write values as text or bytes of some format.",
  io: [["nothing", "string"]],
});
