import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "query",
  summary: "Commands that query data.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the commands", code: "query" }],
});
