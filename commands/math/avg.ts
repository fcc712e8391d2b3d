import { aggregateCommand, AMOUNT_IO } from "./_aggregate.ts";
import { mean } from "../../engine/lib/collections/mod.ts";

export default aggregateCommand(
  {
    name: "math avg",
    summary: "Give the mean of a list, or of each column of a table.",
    searchTerms: ["average", "mean"],
    io: [...AMOUNT_IO, ["number", "number"], ["duration", "duration"], ["filesize", "filesize"]],
    examples: [
      { about: "The mean of ints is a float", code: "[2 3 7] | math avg", gives: "4.0" },
      { about: "The mean of sizes is a size", code: "[1kb 4kb] | math avg", gives: "2500b" },
      { about: "Average each column", code: "[[low high]; [2 9] [4 13]] | math avg", gives: "{low: 3.0, high: 11.0}" },
      { about: "Average durations", code: "[1min 2min] | math avg", gives: "90000000000ns" },
    ],
  },
  mean,
  "sum",
);
