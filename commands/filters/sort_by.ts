import { type Criterion, SORT_FLAGS, sortRows } from "../../engine/lib/collections/mod.ts";
import { keyReader } from "../../engine/runtime/closures.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Closure, isColumnar, isSequence, listOf, missingParameter, wrongInput } from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";

export default command({
  name: "sort-by",
  summary: "Sort by columns, or by the results of closures.",
  details: "The sort is stable, and each further key settles the ties of those before it.",
  searchTerms: ["order", "arrange"],
  io: [["list<any>", "list<any>"], ["record", "table"], ["table", "table"]],
  rest: {
    comparator: ["oneof<cell-path, closure(any), closure(any, any)>", "A column, or a closure that gives the key."],
  },
  flags: {
    ...SORT_FLAGS,
    custom: ["switch", "A closure gets two items, and says whether the first belongs before the second.", "c"],
  },
  keepsMetadata: true,
  rowFlow: "reads keys",
  examples: [
    {
      about: "Sort by two columns",
      code: "[[x y]; [2 a] [1 z] [1 b]] | sort-by x y",
      gives: "[[x y]; [1 b] [1 z] [2 a]]",
    },
    { about: "Sort by a computed key", code: "[wasp ox bee] | sort-by { str length }", gives: "[ox bee wasp]" },
    { about: "Sort by a comparison", code: "[4 9 2] | sort-by --custom {|a, b| $a > $b }", gives: "[9 4 2]" },
    { about: "Put the largest first", code: "[[n]; [2] [9] [4]] | sort-by --reverse n", gives: "[[n]; [9], [4], [2]]" },
    {
      about: "Ignore the case of letters",
      code: "[[tree]; [Oak] [elm]] | sort-by --ignore-case tree",
      gives: "[[tree]; [elm], [Oak]]",
    },
    {
      about: "Order numbers inside text by value",
      code: "[[file]; [p10] [p9]] | sort-by --natural file",
      gives: '[[file]; ["p9"], ["p10"]]',
    },
    {
      about: "Sort by a nested field",
      code: "[{size: {w: 5}} {size: {w: 2}}] | sort-by size.w",
      gives: "[[size]; [{w: 2}], [{w: 5}]]",
    },
  ],
  optimiser: () => ({ readsAll: "always" }),
  run(options, input, call) {
    if (!isSequence(input)) throw wrongInput("a list or a table", input);
    if (options.comparator.length === 0) throw missingParameter("comparator");
    if (isColumnar(input) && !options.custom) {
      const keys = options.comparator.map((source) => ({ source, key: keyReader(source, call) }));
      return tables().sortColumns(input, keys, options, call);
    }
    const criteria = options.comparator.map((key): Criterion => {
      if (!options.custom || !(key instanceof Closure)) {
        return { key: keyReader(key, call) };
      }
      const runner = call.runner(key);
      return { isBefore: (left, right) => runner.call([left, right], left, right) === true };
    });
    return sortRows(listOf(input), criteria, options);
  },
});
