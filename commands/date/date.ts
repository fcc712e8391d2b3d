import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "date",
  summary: "Work with dates, times and time zones.",
  searchTerms: ["time", "clock", "zone"],
  io: [["nothing", "string"]],
  examples: [{ about: "List the subcommands", code: "date" }],
});
