import { command } from "../../engine/runtime/mod.ts";
import { coerceText, unsupportedInput } from "../../engine/values/mod.ts";
import { changeStor, storName } from "./_stor.ts";

const TYPES: ReadonlyMap<string, string> = new Map([
  ["int", "INTEGER"],
  ["float", "REAL"],
  ["str", "VARCHAR(255)"],
  ["bool", "BOOLEAN"],
  ["datetime", "DATETIME DEFAULT(STRFTIME('%Y-%m-%d %H:%M:%f', 'NOW'))"],
  ["json", "JSON"],
  ["jsonb", "JSONB"],
]);

export default command({
  name: "stor create",
  summary: "Make a table in the database in memory.",
  details: "A datetime column that a row leaves out holds the time at which the row was added.",
  searchTerms: ["sqlite", "table"],
  io: [["nothing", "table"]],
  flags: {
    "table-name": ["string", "The table.", "t"],
    columns: ["record", "Each column's type: int, float, str, bool, datetime, json or jsonb.", "c"],
  },
  requiredFlags: ["table-name", "columns"],
  examples: [{
    about: "Make a table of two columns",
    code: "stor create --table-name parts --columns {name: str, qty: int} | schema | get tables.parts.columns.name",
    gives: "[name qty]",
  }],
  run({ tableName, columns }, _, call) {
    const definitions = columns!.entries().map(([name, given]) => {
      const type = TYPES.get(coerceText(given).toLowerCase());
      if (type) return `${storName(name)} ${type}`;
      throw unsupportedInput(
        `the type of ${name} must be one of ${[...TYPES.keys()].join(", ")}`,
        call.spanOf("columns"),
      );
    });
    return changeStor(call, [[`CREATE TABLE ${storName(tableName!)} ( ${definitions.join(", ")} )`, []]]);
  },
});
