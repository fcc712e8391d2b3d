import { command } from "../../engine/runtime/mod.ts";
import { MAX_INT, unsupportedInput } from "../../engine/values/mod.ts";
import { emptyRange, randomBelow } from "../../engine/lib/random/mod.ts";

export default command({
  name: "random int",
  summary: "Draw a random int.",
  searchTerms: ["dice", "integer"],
  io: [["nothing", "int"]],
  optional: { range: ["range", "The ints to draw from; all from 0 up if not given."] },
  examples: [
    { about: "Roll a die", code: "(random int 1..6) in 1..6", gives: "true" },
    { about: "Get any number from 0 up", code: "random int" },
    { about: "Leave out the end of the range", code: "random int 5..<6", gives: "5" },
  ],
  run({ range }, _, call) {
    if (range === undefined) return randomBelow(MAX_INT + 1n);
    const { start } = range;
    if (typeof start === "number") throw unsupportedInput("needs a range of ints", call.spanOf("range"));
    if (range.step < 0 || range.lastInt < start) throw emptyRange(range, call.spanOf("range"));
    return start + randomBelow(range.lastInt - start + 1n);
  },
});
