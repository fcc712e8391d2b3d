import { command } from "../../engine/runtime/mod.ts";
import { itemsOf, type List, ListStream, type Value } from "../../engine/values/mod.ts";
import { countOf, nonZero } from "../_counts.ts";

export default command({
  name: "window",
  summary: "List the stretches of one length that a window sees as it slides along.",
  searchTerms: ["sliding", "rolling", "pairs"],
  io: [["list<any>", "list<list<any>>"]],
  required: { window_size: ["int", "How many items the window holds."] },
  flags: {
    stride: ["int", "How far it moves each time; 1 by default.", "s"],
    remainder: ["switch", "Also give the shorter stretches at the end.", "r"],
  },
  keepsMetadata: true,
  customInput: "base",
  examples: [
    { about: "Pair each item with the next", code: "[a b c] | window 2", gives: "[[a b] [b c]]" },
    { about: "Move two at a time", code: "[a b c d] | window 3 --stride 2 --remainder", gives: "[[a b c] [c d]]" },
    {
      about: "Find the steps between neighbours",
      code: "[3 7 8] | window 2 | each { $in.1 - $in.0 }",
      gives: "[4, 1]",
    },
    { about: "Take pairs that do not overlap", code: "[a b c d e] | window 2 --stride 2", gives: "[[a, b], [c, d]]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [quick.onShortList((list, width) => {
      const size = typeof width === "bigint" ? Number(width) : 0;
      return size > 0 ? list.slice(size - 1).map((_, start) => list.slice(start, start + size)) : undefined;
    }, ["window_size"])],
  }),
  run({ window_size, stride = 1n, remainder }, input, call) {
    const positive = (count: bigint, key: string): number => nonZero(countOf(count, key, call), key, call);
    const size = positive(window_size, "window_size");
    return new ListStream(windowsOf(itemsOf(input), size, positive(stride, "stride"), remainder));
  },
});

function* windowsOf(items: Iterable<Value>, size: number, stride: number, keepsRemainder: boolean): Generator<List> {
  let held: Value[] = [];
  let gap = 0;
  for (const item of items) {
    if (gap > 0) gap--;
    else if (held.push(item) === size) {
      yield held;
      held = held.slice(stride);
      gap = stride - size;
    }
  }
  for (; keepsRemainder && held.length > 0; held = held.slice(stride)) yield held;
}
