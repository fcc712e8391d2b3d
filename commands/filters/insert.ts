import { command } from "../../engine/runtime/mod.ts";
import { editCells } from "./_editing.ts";

export default command({
  name: "insert",
  summary: "Add a new column, or an item at a position.",
  details: "A closure runs for each row, and gets the row as its argument and its input. At a position in a list it " +
    "runs once, and gets the item that is there now. It is an error if the column exists: see `upsert`.",
  searchTerms: ["add", "column"],
  io: [["record", "record"], ["table", "table"], ["list<any>", "list<any>"]],
  required: { field: ["cell-path", "Where the value goes."], value: ["any", "The value, or a closure that gives it."] },
  keepsMetadata: true,
  customInput: "base",
  rowFlow: "adds a cell",
  isPure: true,
  examples: [
    {
      about: "Add a computed column",
      code: "[[qty price]; [2 5]] | insert total {|row| $row.qty * $row.price }",
      gives: "[[qty price total]; [2 5 10]]",
    },
    { about: "Add a nested field", code: "{} | insert db.port 5432", gives: "{db: {port: 5432}}" },
    { about: "Put an item between two others", code: "[a c] | insert 1 b", gives: "[a b c]" },
    {
      about: "Give every row the same value",
      code: "[[item]; [tea] [jam]] | insert stock 0",
      gives: "[[item, stock]; [tea, 0], [jam, 0]]",
    },
    { about: "Add an item at the end of a list", code: "[a b] | insert 2 c", gives: "[a, b, c]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [quick.cellEditing("insert", ["field", "value"])],
    stages: [quick.rowEditing(["field", "value"])],
  }),
  run: ({ field, value }, input, call) => editCells(input, field, value, "insert", call),
});
