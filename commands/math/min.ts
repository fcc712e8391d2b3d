import { accumulatingCommand, AMOUNT_IO } from "./_aggregate.ts";
import { extreme } from "../../engine/lib/collections/mod.ts";

export default accumulatingCommand({
  name: "math min",
  summary: "Give the least value of a list, or of each column of a table.",
  searchTerms: ["minimum"],
  io: [...AMOUNT_IO, ["list<any>", "any"]],
  examples: [
    { about: "Pick from numbers", code: "[4 9 2] | math min", gives: "2" },
    { about: "Pick from each column", code: "[[n s]; [2 pear] [9 fig]] | math min", gives: "{n: 2, s: fig}" },
    { about: "Find the smallest size", code: "[2MB 900kB] | math min", gives: "900000b" },
    { about: "Keep a number below a limit", code: "[140 100] | math min", gives: "100" },
  ],
}, extreme(-1));
