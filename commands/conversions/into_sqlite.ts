import type { Connection } from "../../engine/host/sqlite/connection.ts";
import { DatabaseFiles } from "../../engine/host/sqlite/database_files.ts";
import { quoteName } from "../../engine/host/sqlite/sql_text.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  itemsOf,
  kindOf,
  type Rec,
  shellError,
  type Value,
  type ValueKind,
  wrongInput,
} from "../../engine/values/mod.ts";
import { asRow, insertSteps } from "../database/_inserts.ts";

const COLUMN_TYPES: Readonly<Partial<Record<ValueKind, string>>> = {
  string: "TEXT",
  nothing: "TEXT",
  int: "INTEGER",
  filesize: "INTEGER",
  float: "REAL",
  binary: "BLOB",
  bool: "BOOLEAN",
  datetime: "DATETIME",
  duration: "BIGINT",
  list: "JSONB",
  record: "JSONB",
};

export default command({
  name: "into sqlite",
  summary: "Add rows to a table in a SQLite database, making either if need be.",
  details: "A new table takes its columns and their types from the first row. Either every row is added, or none.",
  searchTerms: ["database", "sql", "save", "export"],
  io: [["table", "nothing"], ["record", "nothing"]],
  required: { "file-name": ["string", "The database."] },
  flags: { "table-name": ["string", "The table. The default is `main`.", "t"] },
  finishesUpstream: true,
  examples: [{
    about: "Store a table and read it back",
    code: "[[name qty]; [bolt 2]] | into sqlite shop.db --table-name stock; open shop.db | get stock",
    gives: "[[name qty]; [bolt 2]]",
  }],
  run({ fileName, tableName = "main" }, input, call) {
    const table = /[\]\0]/.test(tableName) ? quoteName(tableName) : `[${tableName}]`;
    call.host.use(DatabaseFiles).change(call.path(fileName), (connection) => {
      const rows = Iterator.from(itemsOf(input)).map((row, index) => {
        if (index === 0 && !hasTable(connection, tableName)) connection.execute(definitionOf(call, table, asRow(row)));
        return row;
      });
      for (const [sql, values] of insertSteps(table, rows, quoteName)) connection.execute(sql, values);
      call.finishUpstream();
    });
    return null;
  },
});

function hasTable(connection: Connection, name: string): boolean {
  const sql = "SELECT 1 FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE";
  return connection.query({ sql, parameters: [name] }).rows.length > 0;
}

function definitionOf(call: Call, table: string, first: Rec): string {
  if (first.values.includes(null)) {
    call.warn(shellError("unknown_column_type", "A null in the first row makes its column a column of text.", {
      help: "To choose the types, make the table first, with `query db`.",
    }));
  }
  const columns = first.entries().map(([name, value]) => `${quoteName(name)} ${columnType(value)}`);
  return `CREATE TABLE ${table} (${columns.join(", ")})`;
}

function columnType(value: Value): string {
  const type = COLUMN_TYPES[kindOf(value)];
  if (type === undefined) throw wrongInput("cells that SQLite can hold", value);
  return type;
}
