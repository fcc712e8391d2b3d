import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { asDatabase, type Database } from "./_database.ts";
import { tableOf } from "../../engine/host/sqlite/mod.ts";

const QUERIES = {
  columns: 'SELECT cid, name, type, "notnull", dflt_value AS "default", pk FROM pragma_table_info(?)',
  constraints: `
    SELECT entry.name, part.name AS column_name, list.origin
    FROM sqlite_master entry, pragma_index_list(entry.tbl_name) list, pragma_index_info(entry.name) part
    WHERE entry.type = 'index' AND entry.tbl_name = ? AND list.name = entry.name AND list.origin <> 'c'`,
  foreign_keys:
    'SELECT "from" AS column_name, "table" AS ref_table, "to" AS ref_column FROM pragma_foreign_key_list(?)',
  indexes: `
    SELECT entry.name, part.name AS column_name, part.seqno
    FROM sqlite_master entry, pragma_index_info(entry.name) part
    WHERE entry.type = 'index' AND entry.tbl_name = ?`,
};

export default command({
  name: "schema",
  summary: "Describe the tables of a SQLite database: columns, constraints, foreign keys and indexes.",
  searchTerms: ["sqlite", "database", "structure"],
  io: [["any", "any"]],
  examples: [{
    about: "Find the types of a table's columns",
    code: "{name: bolt, qty: 2} | into sqlite shop.db; open shop.db | schema | get tables.main.columns.type",
    gives: "[TEXT INTEGER]",
  }],
  run(_, input) {
    const database = asDatabase(input);
    return Rec.of({ tables: Rec.from(database.tableNames().map((name) => [name, describeTable(database, name)])) });
  },
});

function describeTable(database: Database, table: string): Rec {
  return Rec.of(QUERIES).map((sql) =>
    tableOf(database.query({ sql: sql as string, parameters: [table] })).map((row) =>
      row.map((cell) => `${cell ?? ""}`)
    )
  );
}
