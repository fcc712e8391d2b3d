// Reading and rearranging rows. The rows of a table share a shape, so the work on keys is done once for each.
import type { Call } from "../../engine/runtime/mod.ts";
import {
  cantConvert,
  columnDefinedTwice,
  follow,
  isList,
  type List,
  type Member,
  type Metadata,
  NuError,
  Rec,
  removeCell,
  Shape,
  type Span,
  type Value,
  wrongInput,
} from "../../engine/values/mod.ts";

/** Remembers what `plan` gave for the latest shape. */
export function byShape<Plan>(plan: (shape: Shape) => Plan): (shape: Shape) => Plan {
  let known: Shape | undefined;
  let planned: Plan;
  return (shape) => {
    if (shape !== known) {
      planned = plan(shape);
      known = shape;
    }
    return planned;
  };
}

/** The slot of a column member in a shape, or -1. */
export function slotIn(shape: Shape, step: Member): number {
  return step.anyCase ? shape.indexOfAnyCase(step.key as string) : shape.indexOf(step.key as string);
}

export function isOneColumn(path: readonly Member[]): boolean {
  return path.length === 1 && typeof path[0].key === "string";
}

/** Follows one cell path in many rows. */
export function cellReader(path: readonly Member[]): (row: Value) => Value {
  if (!isOneColumn(path)) return (row) => follow(row, path);
  let shape: Shape | undefined;
  let slot = -1;
  return (row) => {
    if (!(row instanceof Rec)) return follow(row, path);
    if (row.shape !== shape) slot = slotIn(shape = row.shape, path[0]);
    return slot < 0 ? follow(row, path) : row.values[slot];
  };
}

export function asRow(item: Value): Rec {
  if (item instanceof Rec) return item;
  throw item instanceof NuError ? item : wrongInput("a record or a table", item);
}

export function pickSlots(values: List, slots: readonly number[]): Value[] {
  const picked = new Array<Value>(slots.length);
  for (let index = 0; index < slots.length; index++) picked[index] = values[slots[index]];
  return picked;
}

/** Gives records only the columns that `arrange` chooses from theirs, in its order. */
export function columnArranger(arrange: (keys: readonly string[]) => readonly string[]): (row: Rec) => Rec {
  const layoutOf = byShape((shape) => {
    const keys = arrange(shape.keys);
    return { shape: Shape.of(keys), slots: keys.map((key) => shape.indexOf(key)) };
  });
  return (row) => {
    const { shape, slots } = layoutOf(row.shape);
    return new Rec(shape, pickSlots(row.values, slots));
  };
}

/** The shape of columns that the user has named. A repeated name is an error, as one column would hide the other. */
export function distinctShape(keys: readonly string[], span?: Span): Shape {
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key)) throw columnDefinedTwice(key, span);
    seen.add(key);
  }
  return Shape.of(keys);
}

/** Adds `name` to `taken`, with as many underscores after it as it needs to be new. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  while (taken.has(free)) free += "_";
  taken.add(free);
  return free;
}

/** The given names, then `column2`, `column3` and so on. */
export function numberedNames(given: readonly string[], count: number): string[] {
  return Array.from({ length: count }, (_, index) => given[index] ?? `column${index}`);
}

/** Column names that were passed as values of any type. */
export function columnNames(names: List, call: Call, key: string): string[] {
  return names.map((name, index) => {
    if (typeof name === "string") return name;
    throw cantConvert(name, "string", call.spanOf(key, index));
  });
}

/** The input's metadata once these columns are gone from it. */
export function metadataWithout(
  metadata: Metadata | undefined,
  isGone: (column: Value) => boolean,
): Metadata | undefined {
  const columns = metadata?.get("path_columns");
  if (!metadata || !isList(columns)) return metadata;
  const kept = columns.filter((column) => !isGone(column));
  return kept.length > 0 ? metadata.with("path_columns", kept) : metadata.without("path_columns");
}

export function removeCells(row: Value, paths: readonly (readonly Member[])[]): Value {
  return paths.reduce((rest, path) => removeCell(rest, path), row);
}

/** Removes the cells at some paths from each of many rows. */
export function columnRemover(paths: readonly (readonly Member[])[]): (row: Value) => Value {
  const removeAll = (row: Value): Value => removeCells(row, paths);
  if (!paths.every(isOneColumn)) return removeAll;
  // Which columns remain depends only on the keys, so a row of blanks settles it for all rows of that shape.
  const arrange = columnArranger((keys) => (removeAll(new Rec(Shape.of(keys), keys.map(() => null))) as Rec).keys);
  return (row) => row instanceof Rec ? arrange(row) : removeAll(row);
}
