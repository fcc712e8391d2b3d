import { command } from "../../engine/runtime/mod.ts";
import { itemCount, partOf } from "./_parts.ts";

export default command({
  name: "skip",
  summary: "Leave out the first items, or bytes.",
  searchTerms: ["ignore", "remove", "offset", "tail"],
  io: [["table", "table"], ["binary", "binary"], ["list<any>", "list<any>"]],
  optional: { n: ["oneof<int, filesize>", "How many to leave out; 1 by default."] },
  keepsMetadata: true,
  customInput: "refused",
  rowFlow: "takes some",
  examples: [
    { about: "Leave out a heading", code: "[Trees oak elm] | skip", gives: "[oak elm]" },
    { about: "Leave out two bytes", code: "0x[0a 0b 0c] | skip 2", gives: "0x[0c]" },
    { about: "Skip a table's first two rows", code: "[[n]; [1] [2] [3]] | skip 2", gives: "[[n]; [3]]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [[], ["n"]].map((args) => ({
      args,
      ...quick.editing(quick.withoutFirst, "int"),
      removes: true,
      streams: "always",
    })),
    stages: [quick.counted("skips", []), quick.counted("skips", ["n"])],
  }),
  run: ({ n = 1n }, input, call) => partOf(input, itemCount(n, input, "n", call), Infinity, call),
});
