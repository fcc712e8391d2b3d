import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "attr",
  summary: "Attributes, written `@name` above a definition.",
  io: [["nothing", "string"]],
});
