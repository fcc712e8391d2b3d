// Stable sorting by several keys. The rows are sorted by the first key, and then each run of ties by the next, so a
// key is read at most once for a row, and only where it is needed.
import { pollInterrupt } from "../../base/mod.ts";
import type { List, Value } from "../../values/mod.ts";
import { orderOfPlaces, ranksOf } from "./ranks.ts";

export interface SortOptions {
  readonly reverse: boolean;
  readonly ignoreCase: boolean;
  readonly natural: boolean;
}

export const SORT_FLAGS = {
  reverse: ["switch", "Put the largest first.", "r"],
  "ignore-case": ["switch", "Order text without regard to case.", "i"],
  natural: ["switch", "Order the numbers inside text by value, so that `v9` comes before `v10`.", "n"],
} as const;

/** One level of an order: a key to compare, or a test of whether one row belongs before another. */
export type Criterion = { key(row: Value): Value } | { isBefore(left: Value, right: Value): boolean };

/** Up to this many rows, comparing keys costs less than setting up the arrays that rank them. */
const FEW_ROWS = 500;

export function sortRows(rows: List, criteria: readonly Criterion[], options: SortOptions): Value[] {
  const sorted = rows.slice();
  sortRun(sorted, 0, sorted.length, criteria, options);
  return options.reverse ? sorted.reverse() : sorted;
}

function sortRun(
  rows: Value[],
  start: number,
  end: number,
  criteria: readonly Criterion[],
  options: SortOptions,
): void {
  if (end - start < 2) return;
  const [criterion, ...later] = criteria;
  const run = rows.slice(start, end);
  if ("isBefore" in criterion) {
    run.sort((left, right) => criterion.isBefore(left, right) ? -1 : 1);
    run.forEach((row, index) => rows[start + index] = row);
    return;
  }
  const keys = run.map((row) => {
    pollInterrupt();
    return criterion.key(row);
  });
  if (run.length <= FEW_ROWS) {
    const order = orderOfPlaces(keys, options);
    const places = keys.map((_, place) => place).sort(order);
    for (let index = 0; index < run.length; index++) rows[start + index] = run[places[index]];
    for (let from = 0, to = 1; later.length > 0 && from < run.length; from = to++) {
      while (to < run.length && order(places[to - 1], places[to]) === 0) to++;
      sortRun(rows, start + from, start + to, later, options);
    }
    return;
  }
  const ranks = ranksOf(keys, options);
  // A counting sort: `ends` first holds where each rank begins, and moves on as its rows are placed.
  const ends = new Int32Array(run.length + 1);
  for (let index = 0; index < run.length; index++) ends[ranks[index] + 1]++;
  for (let rank = 1; rank < ends.length; rank++) ends[rank] += ends[rank - 1];
  for (let index = 0; index < run.length; index++) rows[start + ends[ranks[index]]++] = run[index];
  if (later.length === 0) return;
  for (let rank = 0, from = 0; from < run.length; from = ends[rank++]) {
    sortRun(rows, start + from, start + ends[rank], later, options);
  }
}
