import { command } from "../../engine/runtime/mod.ts";
import { itemCount, partOf } from "./_parts.ts";

export default command({
  name: "take",
  summary: "Keep only the first items, or bytes.",
  searchTerms: ["first", "head", "limit"],
  io: [["table", "table"], ["list<any>", "list<any>"], ["binary", "binary"], ["range", "list<number>"]],
  required: { n: ["oneof<int, filesize>", "How many to keep."] },
  keepsMetadata: true,
  customInput: "base",
  rowFlow: "takes first",
  examples: [
    { about: "The first two items", code: "[a b c] | take 2", gives: "[a b]" },
    { about: "The first byte", code: "0x[0a 0b] | take 1b", gives: "0x[0a]" },
    { about: "Take from an endless range", code: "5.. | take 3", gives: "[5, 6, 7]" },
    { about: "Take a table's first row, as a table", code: "[[n]; [1] [2]] | take 1", gives: "[[n]; [1]]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [{ args: ["n"], run: quick.firstItems, takes: ["held", "int"], gives: "held", streams: "always" }],
    stages: [quick.counted("limits", ["n"])],
  }),
  run: ({ n }, input, call) => partOf(input, 0, itemCount(n, input, "n", call), call),
});
