import { command } from "../../engine/runtime/mod.ts";
import { bytesOf, listOf } from "../../engine/values/mod.ts";
import { isBinary, itemCount } from "./_parts.ts";

export default command({
  name: "drop",
  summary: "Remove items, or bytes, from the end.",
  searchTerms: ["delete", "remove", "pop"],
  io: [["table", "table"], ["list<any>", "list<any>"], ["binary", "binary"]],
  optional: { rows: ["oneof<int, filesize>", "How many to remove; 1 by default."] },
  keepsMetadata: true,
  customInput: "refused",
  examples: [
    { about: "Remove the last item", code: "[a b c] | drop", gives: "[a b]" },
    { about: "Remove a two-byte checksum", code: "0x[0a 0b 0c] | drop 2", gives: "0x[0a]" },
    { about: "Drop a table's last two rows", code: "[[n]; [1] [2] [3]] | drop 2", gives: "[[n]; [1]]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [[], ["rows"]].map((args) => ({ args, ...quick.editing(quick.withoutLast, "int"), removes: true })),
  }),
  run({ rows = 1n }, input, call) {
    const count = itemCount(rows, input, "rows", call);
    const whole = isBinary(input) ? bytesOf(input) : listOf(input);
    return whole.slice(0, Math.max(0, whole.length - count));
  },
});
