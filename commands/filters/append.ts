import { concatenated, piecesOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { type Held, isList, itemsOf, type Value } from "../../engine/values/mod.ts";

export default command({
  name: "append",
  summary: "Add items to the end of a list.",
  details: "A list or a range adds its items, and null adds none. To add a list as one item, write `append [$list]`.",
  searchTerms: ["add", "concatenate", "push"],
  io: [["any", "list<any>"]],
  required: { row: ["any", "The item or items to add."] },
  rest: { rest: ["any", "More to add."] },
  keepsMetadata: true,
  examples: [
    { about: "Add one item", code: "[oak elm] | append ash", gives: "[oak elm ash]" },
    { about: "Add the items of a list and a range", code: "[5] | append [6 7] 8..9", gives: "[5 6 7 8 9]" },
    { about: "Add a row to a table", code: "[[part]; [bolt]] | append {part: nut}", gives: "[[part]; [bolt], [nut]]" },
    { about: "Add a list as one item", code: "[[1 2]] | append [[3 4]]", gives: "[[1, 2], [3, 4]]" },
    { about: "Start from a single value", code: "'first' | append second", gives: "[first, second]" },
  ],
  optimiser: (quick) => ({
    stages: [{
      args: ["row"],
      kind: "appends",
      accepts: { run: (added: Held) => quick.isOneItem(added) || quick.lengthOf(added) !== undefined, takes: ["held"] },
      items: { run: (added: Value) => isList(added) ? added : [added] },
    }],
    shortcuts: [{ args: ["row"], ...quick.editing(quick.appended, "held"), streams: "always" }],
  }),
  run: ({ row, rest }, input) => concatenated([piecesOf(input), itemsOf(row), ...rest.map(itemsOf)]),
});
