import { compareStrings } from "../base/mod.ts";
import type { CellPath } from "./cell_path.ts";
import type { Closure } from "./closure.ts";
import { CustomValue } from "./custom.ts";
import type { DateTime } from "./date_time.ts";
import type { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { type Duration, type Filesize, Glob } from "./scalars.ts";
import { isNumber, kindOf, type List, type Value, type ValueKind } from "./value.ts";

const RANKS: Readonly<Record<ValueKind, number>> = {
  bool: 0,
  int: 1,
  float: 1,
  string: 2,
  glob: 2,
  filesize: 3,
  duration: 4,
  datetime: 5,
  range: 6,
  record: 7,
  list: 8,
  closure: 9,
  error: 10,
  binary: 11,
  "cell-path": 12,
  custom: 13,
  nothing: 14,
};

/** Negative, zero or positive; NaN where the two have no order. Values of different kinds order by kind. */
export function compare(left: Value, right: Value): number {
  if (typeof left === "bigint" && typeof right === "bigint") return order(left, right);
  if (typeof left === "string" && typeof right === "string") return compareStrings(left, right);
  if (isNumber(left) && isNumber(right)) return compareFloats(Number(left), Number(right));
  if (left instanceof CustomValue) return left.compare ? left.compare(right) ?? NaN : compare(left.toBase(), right);
  if (right instanceof CustomValue) return -compare(right, left);
  const kind = kindOf(left);
  return RANKS[kind] - RANKS[kindOf(right)] || compareAlike(kind, left, right);
}

export function equals(left: Value, right: Value): boolean {
  if (left === right) return typeof left !== "object" || compare(left, right) === 0;
  if (typeof left === typeof right && (typeof left === "string" || typeof left === "bigint")) return false;
  // Which of two records comes first takes longer to tell than that they differ.
  const areAlike = left instanceof Rec && right instanceof Rec && left.cellShape && left.cellShape === right.cellShape;
  return (areAlike ? compareLists(left.values, right.values) : compare(left, right)) === 0;
}

/** Floats that differ only by rounding error are equal, so `0.1 + 0.2 == 0.3`. */
export function compareFloats(left: number, right: number): number {
  if (left === right) return 0;
  const gap = left - right;
  const tolerance = Number.EPSILON * Math.max(1, Math.abs(left), Math.abs(right));
  return Math.abs(gap) <= tolerance && tolerance !== Infinity ? 0 : Math.sign(gap);
}

function order<T>(left: T, right: T): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function compareAlike(kind: ValueKind, left: Value, right: Value): number {
  switch (kind) {
    case "bool":
      return order(left, right);
    case "string":
    case "glob":
      return compareStrings(patternOf(left), patternOf(right));
    case "filesize":
      return order((left as Filesize).bytes, (right as Filesize).bytes);
    case "duration":
    case "datetime":
      return order((left as Duration | DateTime).ns, (right as Duration | DateTime).ns);
    case "range":
      return compareLists(rangeParts(left as Range), rangeParts(right as Range));
    case "record":
      return compareRecords(left as Rec, right as Rec);
    case "list":
      return compareLists(left as List, right as List);
    case "binary":
      return compareSequences(left as Uint8Array, right as Uint8Array, order);
    case "closure":
      return order((left as Closure).block, (right as Closure).block);
    case "cell-path":
      return compareLists(pathParts(left as CellPath), pathParts(right as CellPath));
    default:
      return 0;
  }
}

function patternOf(value: Value): string {
  return value instanceof Glob ? value.pattern : value as string;
}

function rangeParts({ start, step, end, inclusive }: Range): List {
  return [start, step, end ?? null, end !== undefined && inclusive];
}

function pathParts(path: CellPath): List {
  return path.members.flatMap(({ key, optional }) => [key, optional]);
}

function compareLists(left: List, right: List): number {
  return compareSequences(left, right, compare);
}

function compareSequences<T>(left: ArrayLike<T>, right: ArrayLike<T>, compareItems: (a: T, b: T) => number): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const result = compareItems(left[index], right[index]);
    if (result !== 0) return result;
  }
  return left.length - right.length;
}

/** Records compare field by field in the order of their sorted keys, so the written order does not matter. */
function compareRecords(left: Rec, right: Rec): number {
  if (left.shape === right.shape && compareLists(left.values, right.values) === 0) return 0;
  const sorted = (record: Rec) => record.entries().sort((a, b) => compareStrings(a[0], b[0]));
  return compareLists(sorted(left), sorted(right));
}
