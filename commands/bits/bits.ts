import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "bits",
  summary: "Commands that work on the bits of ints and of binary data.",
  io: [["nothing", "string"]],
});
