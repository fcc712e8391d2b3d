import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "into",
  summary: "Convert values from one type to another.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "into" }],
});
