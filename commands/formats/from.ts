import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "from",
  summary: "Read text or bytes of some format into values.",
  io: [["nothing", "string"]],
});
