import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "roll",
  summary: "Shift the rows or the columns of a table, wrapping round at the ends.",
  searchTerms: ["rotate", "shift"],
  io: [["nothing", "string"]],
});
