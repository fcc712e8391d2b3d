import { type Statement, tableOf, toSql } from "../../engine/host/sqlite/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { describeData, isList, Rec, type Span, typeMismatch, type Value } from "../../engine/values/mod.ts";
import { asDatabase } from "./_database.ts";

export default command({
  name: "query db",
  summary: "Run one SQL statement on a SQLite database.",
  details: "Lists and records are bound as JSON, and columns declared as JSON or JSONB come back as Nu values.",
  searchTerms: ["sqlite", "sql", "select", "database"],
  io: [["any", "any"]],
  required: { SQL: ["string", "The statement."] },
  flags: { params: ["any", "Values for its parameters: a list for `?`, or a record for `:name`.", "p"] },
  examples: [
    {
      about: "Query a file",
      code: "[[qty]; [2] [9]] | into sqlite shop.db; open shop.db | query db 'select max(qty) as most from main'",
      gives: "[[most]; [9]]",
    },
    {
      about: "Bind a value by name",
      code: `stor open | query db 'select upper(:word) as loud' --params {word: "it's"}`,
      gives: `[[loud]; ["IT'S"]]`,
    },
    {
      about: "Pass parameters by position",
      code: "stor open | query db 'select ? + ? as total' --params [2 3]",
      gives: "[[total]; [5]]",
    },
  ],
  run({ SQL: sql, params }, input, call) {
    const parameters = parametersOf(params ?? [], call.spanOf("params"));
    return tableOf(asDatabase(input).query({ sql, parameters }));
  },
});

function parametersOf(given: Value, span: Span): Statement["parameters"] {
  if (isList(given)) return given.map(toSql);
  if (!(given instanceof Rec)) throw typeMismatch(`expected a list or a record, but got ${describeData(given)}`, span);
  return new Map(given.entries().map(([name, value]) => [/^[:@$]/.test(name) ? name : `:${name}`, toSql(value)]));
}
