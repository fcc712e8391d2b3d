import { command } from "../../engine/runtime/mod.ts";
import { collect, isList, itemsOf } from "../../engine/values/mod.ts";
import { isBinary, itemCount, partOf, soleByte, soleItem } from "./_parts.ts";

export default command({
  name: "first",
  summary: "Give the first item, or a list of the first few.",
  details: "On binary data it counts bytes. It reads no more of a stream than it needs.",
  searchTerms: ["head"],
  io: [["list<any>", "any"], ["binary", "binary"], ["range", "any"]],
  optional: { rows: ["oneof<int, filesize>", "How many to give, as a list."] },
  flags: { strict: ["switch", "Fail on empty input, in place of giving null.", "s"] },
  keepsMetadata: true,
  customInput: "refused",
  rowFlow: "takes first",
  isPure: true,
  examples: [
    { about: "The first item", code: "[gold silver bronze] | first", gives: "'gold'" },
    { about: "The start of an endless range", code: "10.. | first 3", gives: "[10 11 12]" },
    { about: "Take the first bytes", code: "0x[0a 0b 0c] | first 2", gives: "0x[0A0B]" },
    { about: "An empty list gives null", code: "[] | first", gives: "null" },
    { about: "Fail on an empty list", code: "try { [] | first --strict } catch { 'empty' }", gives: '"empty"' },
  ],
  optimiser: (quick) => ({
    shortcuts: [
      quick.reading(quick.firstItem, "held"),
      { args: ["rows"], run: quick.firstItems, takes: ["held", "int"], gives: "held", streams: "as its input" },
    ],
    stages: [quick.counted("limits", ["rows"]), {
      kind: "totals",
      needsOneItem: true,
      add: { run: (item) => item },
      finish: { run: (item = null) => item },
    }],
  }),
  run({ rows, strict }, input, call) {
    if (rows !== undefined) {
      const count = itemCount(rows, input, "rows", call);
      return isList(input) ? input.slice(0, count) : partOf(input, 0, count, call);
    }
    if (isBinary(input)) return soleByte(collect(partOf(input, 0, 1, call)) as Uint8Array, strict, call);
    const [item] = itemsOf(input);
    return soleItem(item, strict);
  },
});
