import type { Call } from "../engine/runtime/mod.ts";
import { incorrectValue, needsPositive, type Range, typeMismatch } from "../engine/values/mod.ts";

/** The argument `key`, which counts something and so cannot be negative. */
export function countOf(count: bigint, key: string, call: Call): number;
export function countOf(count: bigint | undefined, key: string, call: Call): number | undefined;
export function countOf(count: bigint | undefined, key: string, call: Call): number | undefined {
  if (count === undefined) return undefined;
  if (count < 0n) throw needsPositive(call.spanOf(key));
  return Math.min(Number(count), Number.MAX_SAFE_INTEGER);
}

/** The same count, where zero will not do either. */
export function nonZero(count: number, key: string, call: Call): number {
  if (count === 0) throw incorrectValue("must be at least 1", call.spanOf(key));
  return count;
}

/** The slice that a range picks out of `length` things. A negative bound counts from the end; the step is ignored. */
export function sliceBounds(range: Range, length: number): [start: number, end: number] {
  if (range.isFloat) throw typeMismatch("needs a range of ints");
  const place = (bound: bigint | number): number => bound < 0 ? length + Number(bound) : Number(bound);
  const start = Math.min(Math.max(place(range.start), 0), length);
  const end = range.end === undefined ? length : place(range.end) + (range.inclusive ? 1 : 0);
  return [start, Math.min(Math.max(end, start), length)];
}
