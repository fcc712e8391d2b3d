import type { NuError } from "../base/mod.ts";
import type { CellPath } from "./cell_path.ts";
import type { Closure } from "./closure.ts";
import type { CustomValue } from "./custom.ts";
import type { DateTime } from "./date_time.ts";
import type { Range } from "./range.ts";
import type { Rec } from "./record.ts";
import type { Duration, Filesize, Glob } from "./scalars.ts";

/** Every Nu value. An int is a `bigint` and a float is a `number`. No value changes once it is shared. */
export type Value =
  | null
  | boolean
  | bigint
  | number
  | string
  | Uint8Array
  | List
  | Rec
  | Duration
  | Filesize
  | DateTime
  | Range
  | Glob
  | CellPath
  | Closure
  | NuError
  | CustomValue;

export type List = readonly Value[];

export type ValueKind =
  | "nothing"
  | "bool"
  | "int"
  | "float"
  | "string"
  | "binary"
  | "list"
  | "record"
  | "duration"
  | "filesize"
  | "datetime"
  | "range"
  | "glob"
  | "cell-path"
  | "closure"
  | "error"
  | "custom";

export const isList = Array.isArray as (value: unknown) => value is List;

export function isNumber(value: unknown): value is bigint | number {
  return typeof value === "bigint" || typeof value === "number";
}

export function kindOf(value: Value): ValueKind {
  switch (typeof value) {
    case "string":
      return "string";
    case "bigint":
      return "int";
    case "number":
      return "float";
    case "boolean":
      return "bool";
  }
  if (value === null) return "nothing";
  if (isList(value)) return "list";
  return value instanceof Uint8Array ? "binary" : value.kind;
}

export const MAX_INT = 9223372036854775807n;
export const MIN_INT = -9223372036854775808n;

// V8 moves a bigint through these without calling its runtime, as `Number(int)` and `BigInt(number)` do.
export const whole: BigInt64Array = new BigInt64Array(1);
export const halves: Int32Array = new Int32Array(whole.buffer);

/** `Number(int)`, but several times faster for a small one. */
export function numberOfInt(int: bigint): number {
  whole[0] = int;
  return whole[0] === int && halves[1] === halves[0] >> 31 ? halves[0] : Number(int);
}

/** An int read from a data file may lie outside 64 bits; nothing computed may. */
export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}
