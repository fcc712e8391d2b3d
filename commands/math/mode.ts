import { type Amount, asAmount, magnitudeOf } from "../../engine/lib/collections/mod.ts";
import { compare, isNumber } from "../../engine/values/mod.ts";
import { aggregateCommand } from "./_aggregate.ts";

export default aggregateCommand({
  name: "math mode",
  summary: "List the commonest values of a list, or of each column of a table.",
  searchTerms: ["frequent"],
  io: [
    ["list<number>", "list<number>"],
    ["list<duration>", "list<duration>"],
    ["list<filesize>", "list<filesize>"],
    ["table", "record"],
    ["record", "record"],
  ],
  examples: [
    { about: "Values that tie are given in order", code: "[8 1 8 5 1] | math mode", gives: "[1 8]" },
    {
      about: "Find the commonest value of each column",
      code: "[[a b]; [1 5] [1 6] [2 6]] | math mode",
      gives: "{a: [1], b: [6]}",
    },
  ],
}, (values) => {
  const tallies = new Map<bigint | number | string, { amount: Amount; count: number }>();
  let most = 0;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const amount = asAmount(value);
    const key = isNumber(amount) ? amount : amount.kind + magnitudeOf(amount);
    const tally = tallies.get(key) ?? { amount, count: 0 };
    if (tally.count === 0) tallies.set(key, tally);
    most = Math.max(most, ++tally.count);
  }
  return [...tallies.values()].filter(({ count }) => count === most).map(({ amount }) => amount).sort(compare);
});
