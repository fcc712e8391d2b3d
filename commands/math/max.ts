import { accumulatingCommand, AMOUNT_IO } from "./_aggregate.ts";
import { extreme } from "../../engine/lib/collections/mod.ts";

export default accumulatingCommand({
  name: "math max",
  summary: "Give the greatest value of a list, or of each column of a table.",
  searchTerms: ["maximum"],
  io: [...AMOUNT_IO, ["list<any>", "any"]],
  examples: [
    { about: "Pick from numbers", code: "[4 9 2] | math max", gives: "9" },
    { about: "Pick from each column", code: "[[n s]; [2 pear] [9 fig]] | math max", gives: "{n: 9, s: pear}" },
    { about: "Find the longest duration", code: "[90sec 2min] | math max", gives: "120000000000ns" },
    { about: "Find the latest date", code: "[2031-01-09 2031-07-01] | math max", gives: "2031-07-01T00:00:00+00:00" },
  ],
}, extreme(1));
