import { command } from "../../engine/runtime/mod.ts";
import { collect, CustomValue } from "../../engine/values/mod.ts";
import { editCells } from "./_editing.ts";

export default command({
  name: "update",
  summary: "Replace the values in a column, or the item at a position.",
  details: "A closure runs for each row, and gets the row as its argument and the old cell as its input. At a " +
    "position in a list it gets the old item as both. It is an error if the cell is missing: see `upsert`.",
  searchTerms: ["set", "replace", "change"],
  io: [["record", "record"], ["table", "table"], ["list<any>", "list<any>"], ["matrix", "matrix"]],
  required: {
    field: ["cell-path", "Where the value is."],
    value: ["any", "The new value, or a closure that gives it."],
  },
  keepsMetadata: true,
  rowFlow: "replaces a cell",
  isPure: true,
  examples: [
    { about: "Set a field", code: "{host: db, port: 80} | update port 8080", gives: "{host: db, port: 8080}" },
    {
      about: "Change each cell of a column",
      code: "[[qty]; [2] [5]] | update qty { $in * 10 }",
      gives: "[[qty]; [20] [50]]",
    },
    { about: "Replace an item", code: "[a b c] | update 1 x", gives: "[a x c]" },
    {
      about: "Use the rest of the row",
      code: "[[qty extra]; [2 1]] | update qty {|row| $row.qty + $row.extra }",
      gives: "[[qty, extra]; [3, 1]]",
    },
    {
      about: "Change a nested field",
      code: "{db: {port: 80}} | update db.port { $in + 1 }",
      gives: "{db: {port: 81}}",
    },
  ],
  optimiser: (quick) => ({
    shortcuts: [quick.cellEditing("update", ["field", "value"])],
    stages: [quick.rowEditing(["field", "value"])],
  }),
  run({ field, value }, input, call) {
    if (!(input instanceof CustomValue)) return editCells(input, field, value, "update", call);
    const edited = collect(editCells(input.toBase(), field, value, "update", call));
    return input.typeName === "matrix" ? call.invoke("into matrix", edited) : edited;
  },
});
