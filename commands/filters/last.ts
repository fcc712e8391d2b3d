import { command } from "../../engine/runtime/mod.ts";
import { chunksOf, concatBytes, isColumnar, isList, itemsOf, type List, type Value } from "../../engine/values/mod.ts";
import { withoutContentType } from "../_metadata.ts";
import { tables } from "../_tables.ts";
import { isBinary, itemCount, soleByte, soleItem } from "./_parts.ts";

export default command({
  name: "last",
  summary: "Give the last item, or a list of the last few.",
  details: "On binary data it counts bytes. It holds no more of a stream than it needs.",
  searchTerms: ["tail", "end"],
  io: [["list<any>", "any"], ["binary", "binary"], ["range", "any"]],
  optional: { rows: ["oneof<int, filesize>", "How many to give, as a list."] },
  flags: { strict: ["switch", "Fail on empty input, in place of giving null.", "s"] },
  keepsMetadata: true,
  customInput: "refused",
  rowFlow: "takes last",
  isPure: true,
  examples: [
    { about: "The last item", code: "[gold silver bronze] | last", gives: "'bronze'" },
    { about: "The last two bytes", code: "0x[0a 0b 0c] | last 2", gives: "0x[0b 0c]" },
    { about: "Take the last two items", code: "[gold silver bronze] | last 2", gives: "[silver, bronze]" },
    { about: "Fail on an empty list", code: "try { [] | last --strict } catch { 'empty' }", gives: '"empty"' },
  ],
  optimiser: (quick) => ({
    stages: [{ kind: "totals", add: { run: (item) => item }, finish: { run: (item = null) => item } }],
    shortcuts: [
      quick.reading(quick.lastItem, "held"),
      { args: ["rows"], run: quick.lastItems, takes: ["held", "int"], gives: "held" },
    ],
  }),
  run({ rows, strict }, input, call) {
    const count = itemCount(rows ?? 1n, input, "rows", call);
    if (isBinary(input)) {
      const bytes = lastBytes(chunksOf(input), count);
      return rows === undefined ? soleByte(bytes, strict, call) : withoutContentType(bytes, call);
    }
    const end = isColumnar(input) && !isList(input) ? tables().lastOf(input, count) : itemsOf(input);
    const items = count === 0 ? [] : lastItems(end, count);
    return rows === undefined ? soleItem(items[0], strict) : items;
  },
});

function lastItems(items: Iterable<Value>, count: number): List {
  if (isList(items)) return items.slice(-count);
  const ring: Value[] = [];
  let oldest = 0;
  for (const item of items) {
    ring[oldest] = item;
    if (++oldest === count) oldest = 0;
  }
  return ring.slice(oldest).concat(ring.slice(0, oldest));
}

function lastBytes(source: Iterable<Uint8Array>, count: number): Uint8Array {
  const held: Uint8Array[] = [];
  let length = 0;
  for (const chunk of source) {
    held.push(chunk);
    length += chunk.length;
    while (held.length > 0 && length - held[0].length >= count) length -= held.shift()!.length;
  }
  return concatBytes(held).slice(Math.max(0, length - count));
}
