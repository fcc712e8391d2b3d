import { cellReader, SORT_FLAGS, sortRows } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  CellPath,
  collect,
  genericError,
  isColumnar,
  type List,
  listOf,
  member,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";

export default command({
  name: "sort",
  summary: "Sort a list, or the fields of a record.",
  details: "The sort is stable. A table sorts by its columns, from left to right. Values of different types order by " +
    "type, with null last.",
  searchTerms: ["order", "arrange"],
  io: [["list<any>", "list<any>"], ["record", "record"]],
  flags: { ...SORT_FLAGS, values: ["switch", "Sort a record by its values, not by its keys.", "v"] },
  keepsMetadata: true,
  customInput: "base",
  examples: [
    { about: "Sort numbers, largest first", code: "[4 9 2] | sort --reverse", gives: "[9 4 2]" },
    { about: "Sort versions", code: "[v10 v9 v2] | sort --natural", gives: "[v2 v9 v10]" },
    { about: "Sort a record by value", code: "{x: 9, y: 2} | sort --values", gives: "{y: 2, x: 9}" },
    { about: "Put the smallest first", code: "[4 9 2] | sort", gives: "[2, 4, 9]" },
    { about: "Ignore the case of letters", code: "[elm Oak ash] | sort --ignore-case", gives: "[ash, elm, Oak]" },
    { about: "Order a record by its keys", code: "{z: 1, a: 2} | sort", gives: "{a: 2, z: 1}" },
  ],
  optimiser: () => ({ readsAll: "always" }),
  run(options, given, call) {
    const input = isColumnar(given) ? collect(given) : given;
    if (input instanceof Rec) {
      const part = options.values ? 1 : 0;
      const entries = sortRows(input.entries(), [{ key: (entry) => (entry as List)[part] }], options);
      return Rec.from(entries as [string, Value][]);
    }
    if (isColumnar(input) && !((input as List)[0] instanceof Rec)) {
      return tables().sortColumns(input, [{ source: CellPath.of(), key: (item) => item }], options, call);
    }
    const items = listOf(input);
    const isTable = items.length > 0 && items.every((item) => item instanceof Rec);
    const keys = isTable
      ? sharedColumns(items).map((column) => cellReader([member(column)]))
      : [(item: Value): Value => item];
    return sortRows(items, keys.map((key) => ({ key })), options);
  },
});

/** The columns that every row has, in the order of the narrowest row. */
function sharedColumns(rows: readonly Rec[]): readonly string[] {
  let shared = rows[0].keys;
  let seen = rows[0].shape;
  for (const { shape } of rows) {
    if (shape === seen) continue;
    const [narrow, wide] = shape.keys.length < shared.length ? [shape.keys, shared] : [shared, shape.keys];
    shared = narrow.filter((key) => wide.includes(key));
    seen = shape;
  }
  if (shared.length > 0) return shared;
  throw genericError(
    "The rows have no column in common to sort by.",
    "",
    undefined,
    "Use `sort-by` with an optional path.",
  );
}
