import { isOneColumn } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  collect,
  isColumnar,
  isList,
  type List,
  listOf,
  mapItems,
  type Member,
  Rec,
  removeCell,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";
import { metadataWithout } from "../_metadata.ts";
import { tables } from "../_tables.ts";
import { columnRemover, removeCells } from "./_columns.ts";
import { byArguments, IGNORE_ERRORS_DEPRECATION, loosenPaths, PATH_FLAGS, rowsAndColumns } from "./_paths.ts";

const planFor = byArguments((args, call) => {
  const [rows, columns] = rowsAndColumns(loosenPaths(args.rest, args), call);
  const paths = columns.map((path) => path.members);
  return { rows, columns, paths, trimRow: columnRemover(paths) };
});

export default command({
  name: "reject",
  summary: "Remove some columns or rows.",
  searchTerms: ["drop", "delete", "omit", "without"],
  io: [["record", "record"], ["table", "table"], ["list<any>", "list<any>"]],
  rest: { rest: ["cell-path", "The columns, and the numbers of the rows, to remove."] },
  flags: PATH_FLAGS,
  deprecated: [IGNORE_ERRORS_DEPRECATION],
  customInput: "base",
  rowFlow: "rejects",
  isPure: true,
  examples: [
    { about: "Remove a column", code: "[[user token]; [ada x1]] | reject token", gives: "[[user]; [ada]]" },
    { about: "Remove a nested field", code: "{db: {host: a, key: b}} | reject db.key", gives: "{db: {host: a}}" },
    { about: "Remove rows", code: "[a b c d] | reject 0 2", gives: "[b d]" },
    {
      about: "Pass over a column that may be missing",
      code: "{user: ada} | reject --optional token",
      gives: "{user: ada}",
    },
    {
      about: "Match a name in any case",
      code: "{User: ada, Token: x1} | reject --ignore-case token",
      gives: "{User: ada}",
    },
    {
      about: "Drop the columns that a list names",
      code: "let secret = [pin token]; {user: ada, pin: 1, token: x} | reject ...$secret",
      gives: "{user: ada}",
    },
  ],
  optimiser: (quick) => ({ shortcuts: [{ args: ["rest"], ...quick.editing(quick.withoutField, "held") }] }),
  run(args, input, call) {
    const { rows, columns, paths, trimRow } = planFor(args, call);
    const trim = input instanceof Rec ? (row: Value): Value => removeCells(row, paths) : trimRow;
    const result = rows.size > 0
      ? withoutRows(collect(input), rows).map(trim)
      : isColumnar(input) && paths.every(isOneColumn)
      ? tables().rearrange(input, trim)
      : mapItems(input, trim);
    const isGone = (name: Value): boolean => columns.some((path) => path.toColumnName() === name);
    return withMetadata(result, metadataWithout(call.metadata, isGone));
  },
});

function withoutRows(value: Value, rows: ReadonlyMap<number, Member>): List {
  // Removing a row that is not there raises the right error, unless it is optional.
  for (const [index, step] of rows) if (!isList(value) || index >= value.length) removeCell(value, [step]);
  return listOf(value).filter((_, index) => !rows.has(index));
}
