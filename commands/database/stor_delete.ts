import { command } from "../../engine/runtime/mod.ts";
import { runOnStor, storName } from "./_stor.ts";

export default command({
  name: "stor delete",
  summary: "Remove a table, or some of its rows, from the database in memory.",
  searchTerms: ["sqlite", "remove", "drop"],
  io: [["nothing", "table"]],
  flags: {
    "table-name": ["string", "The table.", "t"],
    "where-clause": ["string", "A condition in SQL. Without it, the table itself goes.", "w"],
  },
  requiredFlags: ["table-name"],
  examples: [{
    about: "Remove the rows that meet a condition",
    code: "stor create -t lots -c {n: int}; [[n]; [1] [9]] | stor insert -t lots; " +
      "stor delete -t lots --where-clause 'n > 5' | get lots.n",
    gives: "[1]",
  }],
  run({ tableName, whereClause }, _, call) {
    const table = storName(tableName!);
    return runOnStor(
      call,
      whereClause === undefined ? `DROP TABLE ${table}` : `DELETE FROM ${table} WHERE ${whereClause}`,
      [],
    );
  },
});
