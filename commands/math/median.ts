import { type Amount, asAmount, mean, noValues } from "../../engine/lib/collections/mod.ts";
import { compare, fitsInt } from "../../engine/values/mod.ts";
import { aggregateCommand, AMOUNT_IO } from "./_aggregate.ts";

export default aggregateCommand({
  name: "math median",
  summary: "Give the middle value of a list, or of each column of a table.",
  details: "With an even count, it is the mean of the two middle values. NaN is left out.",
  io: AMOUNT_IO,
  examples: [
    { about: "An outlier does not move it", code: "[900 2 5] | math median", gives: "5" },
    { about: "An even count", code: "[1 2 5 900] | math median", gives: "3.5" },
    {
      about: "Find the middle of each column",
      code: "[[low high]; [2 9] [4 13] [1 7]] | math median",
      gives: "{low: 2, high: 9}",
    },
    { about: "Find the middle size", code: "[1kb 9kb 2kb] | math median", gives: "2000b" },
  ],
}, (values) => {
  const amounts: Amount[] = [];
  for (const value of values) if (!Number.isNaN(value)) amounts.push(asAmount(value));
  if (amounts.length === 0) throw noValues();
  const sorted = sortAmounts(amounts);
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : mean([sorted[middle - 1], sorted[middle]]);
}, "middle");

// A typed array sorts natively, several times faster than with a comparison function.
function sortAmounts(amounts: Amount[]): ArrayLike<Amount> {
  if (amounts.every((amount) => typeof amount === "number")) return new Float64Array(amounts).sort();
  const areInts = amounts.every((amount) => typeof amount === "bigint" && fitsInt(amount));
  return areInts ? new BigInt64Array(amounts as bigint[]).sort() : amounts.sort(compare);
}
