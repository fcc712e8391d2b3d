import { pollInterrupt } from "../../engine/base/mod.ts";
import { keyReader } from "../../engine/runtime/closures.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  CellPath,
  Closure,
  follow,
  genericError,
  isColumnar,
  itemsOf,
  type List,
  type Member,
  Rec,
  removeCell,
  Shape,
  type Value,
  ValueIndex,
} from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";
import { columnRemover } from "./_columns.ts";
import { isEmptyValue } from "../../engine/lib/collections/mod.ts";

interface Grouper {
  /** Its column under `--to-table`. */
  readonly name: string;
  readonly key: CellPath | Closure;
  readonly keyOf: (row: Value) => Value;
  /** Rows whose key is null join no group. */
  readonly skipsNull: boolean;
  /** What a row becomes once its key has been read. */
  readonly prune?: (row: Value) => Value;
}

export default command({
  name: "group-by",
  summary: "Gather the rows that share a key.",
  details: "The result is a record from each key, as text, to its rows; further groupers nest further records. " +
    "Rows whose key is null appear only with --to-table, and not even there for an optional path such as `kind?`.",
  searchTerms: ["partition", "bucket", "aggregate"],
  io: [["list<any>", "any"]],
  rest: {
    grouper: [
      "oneof<cell-path, closure(), closure(any)>",
      "A column, or a closure that gives the key; the item itself by default.",
    ],
  },
  flags: {
    "to-table": ["switch", "Give a table, with a column for each key and the rows under `items`."],
    prune: ["switch", "Remove the columns that were grouped by from the rows."],
  },
  rowFlow: "groups",
  examples: [
    {
      about: "Group by a column",
      code: "[[kind n]; [cat 1] [dog 2] [cat 3]] | group-by kind --prune",
      gives: "{cat: [[n]; [1] [3]], dog: [[n]; [2]]}",
    },
    {
      about: "Group by a closure, into a table",
      code: "[1 2 3] | group-by { $in mod 2 } --to-table",
      gives: "[[closure_0 items]; ['1' [1 3]] ['0' [2]]]",
    },
    { about: "Group equal items", code: "[a b a] | group-by", gives: "{a: [a, a], b: [b]}" },
    {
      about: "Group by two columns",
      code: "[[day shop n]; [mon a 1] [mon b 2]] | group-by day shop --prune",
      gives: "{mon: {a: [[n]; [1]], b: [[n]; [2]]}}",
    },
    {
      about: "Total each group",
      code:
        "[[kind n]; [cat 1] [dog 2] [cat 3]] | group-by kind | items {|kind, rows| {kind: $kind, total: ($rows.n | math sum)} }",
      gives: "[[kind, total]; [cat, 4], [dog, 2]]",
    },
  ],
  run({ grouper, toTable, prune }, given, call) {
    const groupers = groupersOf(grouper, prune, call);
    const input = isColumnar(given) ? tables().heldForGrouping(given, groupers[0], call) : given;
    if (!toTable) return nestedRecord(itemsOf(input), groupers, call);
    const rows = [...tableRows(itemsOf(input), groupers, [], call)];
    if (rows.length === 0) return [];
    const shape = tableShape(groupers.map(({ name }) => name), call);
    return rows.map((values) => new Rec(shape, values));
  },
});

function groupersOf(keys: readonly (CellPath | Closure)[], prunes: boolean, call: Call): Grouper[] {
  if (keys.length === 0) return [{ name: "group", key: CellPath.of(), keyOf: (item) => item, skipsNull: false }];
  let closures = 0;
  return keys.map((key) => {
    const keyOf = keyReader(key, call);
    if (key instanceof Closure) return { name: `closure_${closures++}`, key, keyOf, skipsNull: false };
    const skipsNull = key.members.some((step) => step.optional);
    return { name: key.toColumnName(), key, keyOf, skipsNull, prune: prunes ? pruner(key.members) : undefined };
  });
}

/** Removes the key's cell, and its parent too if that leaves the parent empty. */
function pruner(path: readonly Member[]): (row: Value) => Value {
  if (path.length < 2) return columnRemover([path]);
  const parent = path.slice(0, -1);
  return (row) => {
    const pruned = removeCell(row, path);
    return isEmptyValue(follow(pruned, parent)) ? removeCell(pruned, parent) : pruned;
  };
}

/** The rows of each group, under what `nameOf` makes of their key. */
function groupsOf<Name>(
  rows: Iterable<Value>,
  grouper: Grouper,
  nameOf: (key: Value) => Name,
  call: Call,
): Map<Name, Value[]> {
  const inColumns = isColumnar(rows as List) && tables().groupsOfColumns(rows, grouper, nameOf, call);
  if (inColumns) return inColumns;
  const { keyOf, skipsNull, prune } = grouper;
  const groups = new Map<Name, Value[]>();
  for (const row of rows) {
    pollInterrupt();
    const key = keyOf(row);
    if (key === null && skipsNull) continue;
    const name = nameOf(key);
    const kept = prune ? prune(row) : row;
    const group = groups.get(name);
    if (group) group.push(kept);
    else groups.set(name, [kept]);
  }
  return groups;
}

function keyText(key: Value, call: Call): string | null {
  return typeof key === "string" || key === null ? key : call.text(key);
}

/** Gives the same object for keys that are the same, so that a `Map` tells apart those that only read alike. */
function keySharer(): (key: Value) => Value {
  const index = new ValueIndex();
  const firsts: Value[] = [];
  return (key) =>
    typeof key !== "object" || key === null || key instanceof Closure ? key : firsts[index.add(key)] ??= key;
}

function nestedRecord(rows: Iterable<Value>, [grouper, ...inner]: readonly Grouper[], call: Call): Rec {
  const groups = groupsOf(rows, grouper, (key) => keyText(key, call), call);
  groups.delete(null);
  const record = Rec.from(groups as Map<string, Value>);
  return inner.length === 0 ? record : record.map((group) => nestedRecord(group as List, inner, call));
}

function* tableRows(
  rows: Iterable<Value>,
  [grouper, ...inner]: readonly Grouper[],
  keys: List,
  call: Call,
): Generator<List> {
  for (const [value, group] of groupsOf(rows, grouper, keySharer(), call)) {
    const key = keyText(value, call);
    if (inner.length === 0) yield [...keys, key, group];
    else yield* tableRows(group, inner, [...keys, key], call);
  }
}

function tableShape(names: readonly string[], call: Call): Shape {
  const columns = [...names, "items"];
  const repeated = columns.find((name, index) => columns.indexOf(name) < index);
  if (repeated === undefined) return Shape.of(columns);
  throw genericError(
    `The table would have two columns named '${repeated}'.`,
    "names a column twice",
    call.spanOf("grouper", names.lastIndexOf(repeated)),
    `Group by a closure, such as { get ${repeated} }, or rename the column first.`,
  );
}
