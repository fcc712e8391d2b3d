// The builder for the math commands that reduce many values to one.
import { type Accumulation, mapCells, noValues, type Shortening } from "../../engine/lib/collections/mod.ts";
import { type Command, command, type CommandFacts } from "../../engine/runtime/mod.ts";
import {
  type CellPath,
  cellsByColumn,
  collect,
  type Data,
  isColumnar,
  isList,
  isNumber,
  isSequence,
  type List,
  pollInterrupt,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";
import { tables } from "../_tables.ts";
import { COLUMNS, requireBounded } from "./_elementwise.ts";

/** It may read the values only once: they can be a stream. The first may be the sum of itself and `absorbed` more. */
export type Reduce = (values: Iterable<Value>, absorbed?: number) => Value;

export const SAMPLE_FLAG = {
  sample: ["switch", "Treat the values as a sample: divide by one less than their count.", "s"],
} as const;

export const CONTAINER_IO: CommandFacts["io"] = [["range", "number"], ["table", "record"], ["record", "record"]];

export const AMOUNT_IO: CommandFacts["io"] = [
  ["list<number>", "number"],
  ["list<duration>", "duration"],
  ["list<filesize>", "filesize"],
  ...CONTAINER_IO,
];

/**
 * Builds a command, such as `math sum`, that needs only a running total. The optimiser can then merge it into the loop
 * of the commands before it, so that their items are never gathered into a list.
 */
export function accumulatingCommand<Total>(
  facts: CommandFacts,
  accumulation: Accumulation<Total>,
): Command {
  const { add, result, dependsOn } = accumulation;
  const reduce: Reduce = (values) => {
    let total: Total | undefined;
    for (const value of values) {
      pollInterrupt();
      total = add(total, value);
    }
    if (total === undefined) throw noValues();
    return result(total);
  };
  // A table is reduced column by column, so if the first item is a record, all the rows are kept until the end.
  const step = (item: Value, total: unknown): Total | Rows => {
    if (total instanceof Rows) return total.with(item);
    return total === undefined && item instanceof Rec ? new Rows().with(item) : add(total as Total | undefined, item);
  };
  const finish = (total: Total | Rows | undefined): Value =>
    total instanceof Rows ? reduceList(total.items, reduce) : total === undefined ? reduce([]) : result(total);
  const ofPair = (left: Value, right: Value): unknown => {
    const total = isNumber(left) && isNumber(right) ? add(add(undefined, left), right) : undefined;
    return isNumber(total) ? total : undefined;
  };
  const optimiser: CommandFacts["optimiser"] = (quick) => ({
    shortcuts: [{
      run: quick.declining((input: Value) => {
        if (!isList(input) || isColumnar(input)) return undefined;
        return quick.totalOfAlike(input, accumulation) ?? (input.every(isNumber) ? reduce(input) : undefined);
      }),
      takesList: true,
      ofPair: quick.combining(accumulation, quick.declining(ofPair)),
    }],
    stages: [{ kind: "totals", add: quick.totalling(accumulation, step), finish: { run: finish } }],
  });
  return aggregateCommand({ ...facts, optimiser }, reduce, dependsOn);
}

class Rows {
  readonly items: Value[] = [];

  with(item: Value): this {
    this.items.push(item);
    return this;
  }
}

export function aggregateCommand(facts: CommandFacts, reduce: Reduce, dependsOn?: Shortening): Command {
  return command({
    ...facts,
    rest: COLUMNS,
    isConst: true,
    run: ({ columns }, input) => aggregate(input, columns, reduce, dependsOn),
  });
}

/** Reduces a list, each column of a table, or the list in each cell of a record or at the given paths. */
export function aggregate(input: Data, columns: readonly CellPath[], reduce: Reduce, dependsOn?: Shortening): Data {
  requireBounded(input);
  if (columns.length > 0) return mapCells(input, columns, (cell) => reduceCell(cell, reduce));
  if (input instanceof Rec) return input.map((cell) => reduceCell(cell, reduce));
  if (isColumnar(input)) return tables().reduceColumns(input, dependsOn, reduce, (rows) => reduceList(rows, reduce));
  if (isList(input)) return reduceList(input, reduce);
  if (!isSequence(input)) return reduce([collect(input)]);
  const rest = input[Symbol.iterator]();
  const first = rest.next();
  if (first.done) return reduce([]);
  const values = new Rejoined(first.value, rest);
  return first.value instanceof Rec ? reduceList([...values], reduce) : reduce(values);
}

function reduceCell(cell: Value, reduce: Reduce): Value {
  return reduce(isList(cell) ? cell : [cell]);
}

/** An item that has been read already, and then the rest. */
class Rejoined implements IterableIterator<Value> {
  constructor(private first: Value | undefined, private readonly rest: Iterator<Value>) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value> {
    const value = this.first;
    if (value === undefined) return this.rest.next();
    this.first = undefined;
    return { done: false, value };
  }

  return(): IteratorResult<Value> {
    return this.rest.return?.() ?? { done: true, value: undefined };
  }
}

function reduceList(items: List, reduce: Reduce): Value {
  if (items.length === 0 || !items.every((item) => item instanceof Rec)) return reduce(items);
  return Rec.from([...cellsByColumn(items)].map(([key, cells]) => [key, reduce(cells)]));
}
