import { command } from "../../engine/runtime/mod.ts";
import { databaseAt } from "./_database.ts";

export default command({
  name: "stor open",
  summary: "Give the database in memory.",
  searchTerms: ["sqlite", "memory", "database"],
  io: [["nothing", "any"]],
  examples: [{ about: "Query it", code: "stor open | query db 'select 6 * 7 as n'", gives: "[[n]; [42]]" }],
  run: (_args, _input, call) => databaseAt(call, null),
});
