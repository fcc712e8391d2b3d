import { command } from "../../engine/runtime/mod.ts";
import { editCells } from "./_editing.ts";

export default command({
  name: "upsert",
  summary: "Set a column or an item, whether or not it exists.",
  details: "A closure runs for each row, and gets the row as its argument and the old cell, or null, as its input. " +
    "At a position in a list it gets the old item, or null, as both.",
  searchTerms: ["set", "add", "update", "insert"],
  io: [["record", "record"], ["table", "table"], ["list<any>", "list<any>"]],
  required: { field: ["cell-path", "Where the value goes."], value: ["any", "The value, or a closure that gives it."] },
  keepsMetadata: true,
  customInput: "base",
  rowFlow: "replaces a cell",
  isPure: true,
  examples: [
    { about: "Set a field that may be missing", code: "{host: db} | upsert port 80", gives: "{host: db, port: 80}" },
    {
      about: "Count up from nothing",
      code: "[{hits: 2} {}] | upsert hits { ($in | default 0) + 1 }",
      gives: "[[hits]; [3] [1]]",
    },
    { about: "Replace a field that exists", code: "{port: 80} | upsert port 443", gives: "{port: 443}" },
    {
      about: "Make the records on the way to a nested field",
      code: "{} | upsert db.pool.size 4",
      gives: "{db: {pool: {size: 4}}}",
    },
    {
      about: "Replace an item of a list, or add one at its end",
      code: "[a b] | upsert 0 x | upsert 2 y",
      gives: "[x, b, y]",
    },
  ],
  optimiser: (quick) => ({
    shortcuts: [quick.cellEditing("upsert", ["field", "value"])],
    stages: [quick.rowEditing(["field", "value"])],
  }),
  run: ({ field, value }, input, call) => editCells(input, field, value, "upsert", call),
});
