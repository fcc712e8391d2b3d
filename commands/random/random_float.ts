import { command } from "../../engine/runtime/mod.ts";
import { emptyRange } from "../../engine/lib/random/mod.ts";

export default command({
  name: "random float",
  summary: "Draw a random float.",
  searchTerms: ["decimal", "uniform"],
  io: [["nothing", "float"]],
  optional: { range: ["range", "The bounds; 0 and 1 if not given."] },
  examples: [
    { about: "Draw between two bounds", code: "random float 2..<3 | math floor", gives: "2" },
    { about: "Get a number from 0 to 1", code: "random float" },
  ],
  run({ range }, _, call) {
    const share = Math.random();
    if (range === undefined) return share;
    const low = Number(range.start);
    const high = Number(range.end ?? Number.MAX_VALUE);
    if (range.step < 0 || (low === high && !range.inclusive)) throw emptyRange(range, call.spanOf("range"));
    // The distance between the bounds could overflow, and rounding could pass either of them.
    const draw = low * (1 - share) + high * share;
    return draw >= low && draw < high ? draw : low;
  },
});
