import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "idx",
  summary: "Commands that search an index of the files under a folder.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the commands", code: "idx" }],
});
