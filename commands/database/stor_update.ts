import { command } from "../../engine/runtime/mod.ts";
import { asRow, collect } from "../../engine/values/mod.ts";
import { toSql } from "../../engine/host/sqlite/mod.ts";
import { flagOrInput, runOnStor, storName } from "./_stor.ts";

export default command({
  name: "stor update",
  summary: "Change rows in a table of the database in memory.",
  searchTerms: ["sqlite", "change", "set"],
  io: [["nothing", "table"], ["record", "table"], ["any", "table"]],
  flags: {
    "table-name": ["string", "The table.", "t"],
    "update-record": ["record", "The new values, in place of input.", "u"],
    "where-clause": ["string", "A condition in SQL. Without it, every row changes.", "w"],
  },
  requiredFlags: ["table-name"],
  examples: [
    {
      about: "Change the rows that meet a condition",
      code: "stor create -t bins -c {n: int}; [[n]; [1] [9]] | stor insert -t bins; " +
        "{n: 5} | stor update -t bins --where-clause 'n > 5' | get bins.n",
      gives: "[1 5]",
    },
    {
      about: "Give the new values as an argument",
      code:
        "stor create -t cups -c {n: int}; stor insert -t cups -d {n: 1}; stor update -t cups --update-record {n: 2}; stor open | get cups",
      gives: "[[n]; [2]]",
    },
  ],
  run({ tableName, updateRecord, whereClause }, input, call) {
    const { keys, values } = asRow(collect(flagOrInput(updateRecord, "update-record", input)));
    const settings = keys.map((key) => `${storName(key)} = ?`).join(", ");
    const condition = whereClause === undefined ? "" : ` WHERE ${whereClause}`;
    return runOnStor(call, `UPDATE ${storName(tableName!)} SET ${settings}${condition}`, values.map(toSql));
  },
});
