import { accumulatingCommand, AMOUNT_IO } from "./_aggregate.ts";
import { SUM } from "../../engine/lib/collections/mod.ts";

export default accumulatingCommand({
  name: "math sum",
  summary: "Add up a list, or each column of a table.",
  searchTerms: ["total", "plus"],
  io: AMOUNT_IO,
  examples: [
    { about: "Add up a range", code: "1..100 | math sum", gives: "5050" },
    { about: "Total each column", code: "[[n t]; [1 5min] [4 1hr]] | math sum", gives: "{n: 5, t: 65min}" },
    { about: "Total the list in one field", code: "{id: 7, n: [2 3]} | math sum n", gives: "{id: 7, n: 5}" },
    { about: "Add up sizes", code: "[1kB 500B] | math sum", gives: "1500b" },
  ],
}, SUM);
