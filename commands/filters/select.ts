import { baseOf, cellReader, filtered, sliced } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  isColumnar,
  isList,
  itemsOf,
  ListStream,
  mapItems,
  type Member,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";
import { distinctShape } from "./_columns.ts";
import { byArguments, IGNORE_ERRORS_DEPRECATION, loosenPaths, PATH_FLAGS, rowsAndColumns } from "./_paths.ts";

const planFor = byArguments((args, call) => {
  const [rows, columns] = rowsAndColumns(loosenPaths(args.rest, args), call);
  const shape = distinctShape(columns.map((path) => path.toColumnName()));
  const readers = columns.map((path) => cellReader(path.members));
  return { rows, columns, shape, pick: (row: Value): Value => new Rec(shape, readers.map((read) => read(row))) };
});

export default command({
  name: "select",
  summary: "Keep only some columns or rows.",
  details: "Unlike `get`, it keeps the form of its input: a table stays a table. A nested path names its column `a.b`.",
  searchTerms: ["pick", "choose", "project"],
  io: [["record", "record"], ["table", "table"], ["list<any>", "any"], ["SQLiteQueryBuilder", "SQLiteQueryBuilder"]],
  rest: { rest: ["cell-path", "The columns, and the numbers of the rows, to keep."] },
  flags: PATH_FLAGS,
  deprecated: [IGNORE_ERRORS_DEPRECATION],
  keepsMetadata: true,
  rowFlow: "selects",
  isPure: true,
  examples: [
    { about: "Keep two columns, in a new order", code: "[[x y z]; [1 2 3]] | select z x", gives: "[[z x]; [3 1]]" },
    { about: "Keep some rows", code: "[a b c d] | select 0 3", gives: "[a d]" },
    { about: "Fill gaps with null", code: "[{x: 1} {}] | select x?", gives: "[[x]; [1] [null]]" },
    { about: "Keep a nested field", code: "{db: {host: a, port: 1}} | select db.port", gives: '{"db.port": 1}' },
    {
      about: "Fill a missing column with null",
      code: "[[x]; [1]] | select --optional x y",
      gives: "[[x, y]; [1, null]]",
    },
    {
      about: "Match a name in any case",
      code: "{Host: db, Port: 80} | select --ignore-case port",
      gives: "{port: 80}",
    },
    {
      about: "Keep the columns that a list names",
      code: "let wanted = [z x]; {x: 1, y: 2, z: 3} | select ...$wanted",
      gives: "{z: 3, x: 1}",
    },
  ],
  run(args, input, call) {
    const { rows, columns, shape, pick } = planFor(args, call);
    const data = rows.size > 0 ? selectRows(itemsOf(baseOf(input)), rows) : input;
    if (columns.length === 0) return isList(data) ? new ListStream(data) : data;
    return isColumnar(data) ? tables().selectColumns(data, shape, columns, pick) : mapItems(data, pick);
  },
});

function selectRows(items: Iterable<Value>, rows: ReadonlyMap<number, Member>): ListStream {
  const last = rows.keys().reduce((a, b) => Math.max(a, b));
  return filtered(sliced(items, 0, last + 1), (_, index) => rows.has(index));
}
