import type { Call } from "../engine/runtime/mod.ts";
import { needsPositive, type Range, typeMismatch } from "../engine/values/mod.ts";

/** An argument that counts something, and so cannot be negative. */
export function countOf(value: bigint | undefined, key: string, call: Call): number | undefined {
  if (value !== undefined && value < 0n) throw needsPositive(call.spanOf(key));
  return value === undefined ? undefined : Number(value);
}

/** The slice that a range picks out of `length` things. A negative bound counts from the end; the step is ignored. */
export function sliceBounds(range: Range, length: number): [start: number, end: number] {
  if (range.isFloat) throw typeMismatch("needs a range of ints");
  const place = (bound: bigint | number): number => bound < 0 ? length + Number(bound) : Number(bound);
  const start = Math.min(Math.max(place(range.start), 0), length);
  const end = range.end === undefined ? length : place(range.end) + (range.inclusive ? 1 : 0);
  return [start, Math.min(Math.max(end, start), length)];
}
