import { DISTINCT_FLAGS, distinctItems, distinctResult } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { isColumnar, itemsOf, type Value } from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";

export default command({
  name: "uniq",
  summary: "Keep one of each distinct item.",
  details: "The items need not be sorted. Each keeps the place where it first occurs.",
  searchTerms: ["distinct", "deduplicate", "count"],
  io: [["list<any>", "list<any>"]],
  flags: DISTINCT_FLAGS,
  keepsMetadata: true,
  examples: [
    { about: "Remove repeats", code: "[oak elm oak] | uniq", gives: "[oak elm]" },
    { about: "Count each item", code: "[oak elm oak] | uniq --count", gives: "[[value count]; [oak 2] [elm 1]]" },
    { about: "Find what occurs more than once", code: "[oak elm oak] | uniq --repeated", gives: "[oak]" },
    { about: "Find what occurs only once", code: "[oak elm oak] | uniq --unique", gives: "[elm]" },
    { about: "Ignore the case of letters", code: "[Oak oak elm] | uniq --ignore-case", gives: "[Oak, elm]" },
  ],
  run(options, input) {
    const read = (item: Value): Value => item;
    if (!isColumnar(input) || options.ignoreCase) return distinctItems(itemsOf(input), read, options);
    return distinctResult(tables().distinctRows(input, [{ path: [], read }], false), options);
  },
});
