import { command } from "../../engine/runtime/mod.ts";
import { itemsOf } from "../../engine/values/mod.ts";
import { insertSteps } from "../../engine/host/sqlite/mod.ts";
import { changeStor, flagOrInput, storName } from "./_stor.ts";

export default command({
  name: "stor insert",
  summary: "Add rows to a table of the database in memory: all of them, or none.",
  searchTerms: ["sqlite", "add", "row"],
  io: [["nothing", "table"], ["record", "table"], ["table", "table"], ["any", "table"]],
  flags: {
    "table-name": ["string", "The table.", "t"],
    "data-record": ["record", "One row, in place of input.", "d"],
  },
  requiredFlags: ["table-name"],
  examples: [
    {
      about: "Add two rows",
      code: "stor create -t sizes -c {mm: int}; [[mm]; [4] [6]] | stor insert --table-name sizes | get sizes",
      gives: "[[mm]; [4] [6]]",
    },
    {
      about: "Give the row as an argument",
      code: "stor create -t pins -c {n: int}; stor insert -t pins --data-record {n: 4}; stor open | get pins",
      gives: "[[n]; [4]]",
    },
  ],
  run({ tableName, dataRecord }, input, call) {
    const rows = itemsOf(flagOrInput(dataRecord, "data-record", input));
    return changeStor(call, [...insertSteps(storName(tableName!), rows, storName)]);
  },
});
