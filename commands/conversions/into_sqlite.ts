import { type Connection, DatabaseFiles, insertSteps, quoteName } from "../../engine/host/sqlite/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  asRow,
  byShape,
  genericError,
  itemsOf,
  kindOf,
  Rec,
  type Value,
  type ValueKind,
  wrongInput,
} from "../../engine/values/mod.ts";

const COLUMN_TYPES: Readonly<Partial<Record<ValueKind, string>>> = {
  string: "TEXT",
  // A column with no type keeps each value as it is.
  nothing: "",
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
  details:
    "A new table takes its columns from the first row, and each column's type from its first value that is not null. Either every row is added, or none.",
  searchTerms: ["database", "sql", "save", "export"],
  io: [["table", "nothing"], ["record", "nothing"]],
  required: { "file-name": ["string", "The database."] },
  flags: { "table-name": ["string", "The table. The default is `main`.", "t"] },
  finishesUpstream: true,
  examples: [
    {
      about: "Store a table and read it back",
      code: "[[name qty]; [bolt 2]] | into sqlite shop.db --table-name stock; open shop.db | get stock",
      gives: "[[name qty]; [bolt 2]]",
    },
    {
      about: "Save one record in the table `main`",
      code: "{part: nut} | into sqlite shop.db; open shop.db | get main",
      gives: "[[part]; [nut]]",
    },
  ],
  run({ fileName, tableName = "main" }, input, call) {
    const table = /[\]\0]/.test(tableName) ? quoteName(tableName) : `[${tableName}]`;
    call.host.use(DatabaseFiles).change(call.path(fileName), (connection) => {
      const items = Iterator.from(itemsOf(input));
      const { leading, model } = readModel(items);
      const isNew = model !== undefined && !hasTable(connection, tableName);
      if (isNew) connection.execute(definitionOf(table, model));
      const check = isNew ? lossCheck(model) : undefined;
      const rows = [leading, items].values().flatMap((part) => part).map((row) => {
        check?.(asRow(row));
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

/** How many rows are searched for a column's first value. They wait in memory meanwhile. */
const MOST_MODEL_ROWS = 10_000;

/** Reads the first rows. `model` is the very first, with its nulls filled in from the others. */
function readModel(items: Iterator<Value>): { leading: Rec[]; model: Rec | undefined } {
  const leading: Rec[] = [];
  let model: Rec | undefined;
  while (leading.length < MOST_MODEL_ROWS && model?.values.includes(null) !== false) {
    const step = items.next();
    if (step.done) break;
    const row = asRow(step.value);
    leading.push(row);
    model = model ? new Rec(model.shape, model.entries().map(([key, cell]) => cell ?? row.get(key) ?? null)) : row;
  }
  return { leading, model };
}

function definitionOf(table: string, first: Rec): string {
  const columns = first.entries().map(([name, value]) => `${quoteName(name)} ${columnType(value)}`);
  return `CREATE TABLE ${table} (${columns.join(", ")})`;
}

const KEEPS_TEXT: ReadonlySet<string | undefined> = new Set(["TEXT", "BLOB", ""]);

/** Digits that a number cannot keep: a leading zero, or more than a float holds. */
const SPELT_NUMBER = /^[+-]?(0\d+|\d{19,})(\.\d*)?$/;

/** The first row chooses the columns' types, and SQLite turns what it can into the type of its column. */
function lossCheck(first: Rec): (row: Rec) => void {
  const typesIn = byShape(({ keys }) => keys.map((key) => COLUMN_TYPES[kindOf(first.get(key) ?? null)]));
  return ({ shape, values }) => {
    const types = typesIn(shape);
    for (let slot = 0; slot < values.length; slot++) {
      const value = values[slot];
      const isLost = typeof value === "string"
        ? !KEEPS_TEXT.has(types[slot]) && SPELT_NUMBER.test(value)
        : typeof value === "bigint" && types[slot] === "REAL" && BigInt(Number(value)) !== value;
      if (!isLost) continue;
      const column = shape.keys[slot];
      throw genericError(
        `SQLite would lose digits of ${value}.`,
        `the first row made '${column}' a column of ${types[slot]}`,
        undefined,
        `Make the whole column text first, with \`into string ${column}\`.`,
      );
    }
  };
}

function columnType(value: Value): string {
  const type = COLUMN_TYPES[kindOf(value)];
  if (type === undefined) throw wrongInput("cells that SQLite can hold", value);
  return type;
}
