import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "math",
  summary: "Calculate with numbers, lists of them and the columns of tables.",
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "math" }],
});
