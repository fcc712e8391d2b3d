// Making and reading rows. The rows of a table share a shape, so the work on keys is done once for each.
import { pollInterrupt } from "../base/mod.ts";
import { wrongItem } from "./input_errors.ts";
import { Rec, Shape } from "./record.ts";
import type { List, Value } from "./value.ts";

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

export function asRow(item: Value): Rec {
  pollInterrupt();
  if (item instanceof Rec) return item;
  throw wrongItem("a record or a table", item);
}

export function pickSlots(values: List, slots: readonly number[]): Value[] {
  const picked = new Array<Value>(slots.length);
  for (let index = 0; index < slots.length; index++) picked[index] = values[slots[index]];
  return picked;
}

/** The given names, then `column2`, `column3` and so on. */
export function numberedColumns(count: number, given: readonly string[] = []): string[] {
  return Array.from({ length: count }, (_, index) => {
    pollInterrupt();
    return given[index] ?? `column${index}`;
  });
}

/** Makes records with these keys. Of the values under a repeated key, the last is kept. */
export function rowMaker(keys: readonly string[]): (values: readonly Value[]) => Rec {
  const distinct = [...new Set(keys)];
  const shape = Shape.of(distinct);
  if (distinct.length === keys.length) return (values) => new Rec(shape, values);
  const slots = distinct.map((key) => keys.lastIndexOf(key));
  return (values) => new Rec(shape, slots.map((slot) => values[slot]));
}

/** The cells of each column, in the order that the columns appear. A row adds nothing to a column that it lacks. */
export function cellsByColumn(rows: Iterable<Value>): Map<string, Value[]> {
  const columns = new Map<string, Value[]>();
  const columnsFor = byShape((shape) => shape.keys.map((key) => columns.getOrInsertComputed(key, () => [])));
  for (const row of rows) {
    pollInterrupt();
    const { shape, values } = asRow(row);
    const cells = columnsFor(shape);
    for (let slot = 0; slot < cells.length; slot++) cells[slot].push(values[slot]);
  }
  return columns;
}

/** A record of the fields that are not undefined. */
export function givenFields(fields: Readonly<Record<string, Value | undefined>>): Rec {
  return Rec.from(Object.entries(fields).filter((field): field is [string, Value] => field[1] !== undefined));
}
