import { checkInterrupt, MAX_LIST_ITEMS, shellError, tooLargeToHold, tooManyItems } from "../base/mod.ts";
import { fitsInt, MAX_INT, MIN_INT } from "./value.ts";

type Bound = bigint | number;

/** A run of ints or of floats: `start`, `step` and `end` are all of one type. An open range has no `end`. */
export class Range implements Iterable<Bound> {
  constructor(
    readonly start: Bound,
    readonly step: Bound,
    readonly end: Bound | undefined,
    readonly inclusive: boolean,
  ) {}

  /** The range written `start..next..end`; each part may be missing. */
  static between(start: Bound | null, next: Bound | null, end: Bound | null, inclusive: boolean): Range {
    const range = typeof start === "number" || typeof next === "number" || typeof end === "number"
      ? floatRange(Number(start), next === null ? null : Number(next), end === null ? null : Number(end), inclusive)
      : intRange(start ?? 0n, next, end, inclusive);
    const { step, end: last } = range;
    if (
      step > 0 ? last === undefined || last >= range.start : step < 0 && (last === undefined || last <= range.start)
    ) {
      return range;
    }
    throw shellError("range_to_countable", "Can't convert range to countable values", {
      label: "its step never leads from its start to its end",
    });
  }

  get kind(): "range" {
    return "range";
  }

  get isFloat(): boolean {
    return typeof this.start === "number";
  }

  /** For a range of ints, the last int that its end admits. */
  get lastInt(): bigint {
    const { end, step } = this;
    if (end === undefined) return step > 0 ? MAX_INT : MIN_INT;
    return this.inclusive ? end as bigint : (end as bigint) + (step > 0 ? -1n : 1n);
  }

  /** How many ints it has; undefined if it has floats, or no end. */
  get intCount(): number | undefined {
    if (this.isFloat || this.end === undefined) return undefined;
    const [distance, step] = [this.lastInt - (this.start as bigint), this.step as bigint];
    return distance * step < 0n ? 0 : Number(distance / step) + 1;
  }

  [Symbol.iterator](): Iterator<Bound> {
    return this.isFloat ? this.#floats() : new IntSteps(this.start as bigint, this.step as bigint, this.lastInt);
  }

  /** All its numbers. A range with too many for a list is refused before any is made. */
  toList(): Bound[] {
    if (this.end === undefined) throw tooLargeToHold("the range has no end");
    if ((Number(this.end) - Number(this.start)) / Number(this.step) > MAX_LIST_ITEMS) throw tooManyItems();
    return [...this];
  }

  contains(value: Bound): boolean {
    const { start, step, end } = this;
    // Comparing a bigint with a number, as below, is slow.
    if (step === 1n && typeof value === "bigint" && typeof end === "bigint") {
      return value >= start && (this.inclusive ? value <= end : value < end);
    }
    if (!(step > 0 ? value >= start : value <= start) || this.#isPast(value)) return false;
    if (typeof value === "bigint" && typeof start === "bigint") return (value - start) % (step as bigint) === 0n;
    return Math.abs((Number(value) - Number(start)) % Number(step)) < Number.EPSILON;
  }

  #isPast(value: Bound): boolean {
    const { end } = this;
    if (end === undefined) return false;
    return this.step > 0
      ? (this.inclusive ? value > end : value >= end)
      : (this.inclusive ? value < end : value <= end);
  }

  *#floats(): Generator<number> {
    const start = this.start as number;
    const step = this.step as number;
    // Fractional steps are rounded to their leading digit's place, so that tenths stay tenths.
    const scale = Math.abs(step) < 1 ? 10 ** Math.ceil(-Math.log10(Math.abs(step)) - 1e-9) : undefined;
    for (let count = 0;; count++) {
      checkInterrupt();
      const exact = start + count * step;
      const value = scale ? Math.sign(exact) * Math.round(Math.abs(exact) * scale) / scale : exact;
      if (this.#isPast(value) || !Number.isFinite(value)) return;
      yield value;
    }
  }
}

function intRange(start: bigint, next: bigint | null, end: bigint | null, inclusive: boolean): Range {
  const step = next === null ? (end !== null && end < start ? -1n : 1n) : next - start;
  return new Range(start, fitsInt(step) ? step : 0n, end ?? undefined, inclusive);
}

function floatRange(start: number, next: number | null, end: number | null, inclusive: boolean): Range {
  if (!Number.isFinite(start) || Number.isNaN(end)) return new Range(start, 0, undefined, inclusive);
  const distance = end === null ? Infinity : Math.abs(end - start);
  const size = distance > 0 && distance < 1 ? 10 ** Math.floor(Math.log10(distance) + 1e-9) : 1;
  const step = next === null ? (end !== null && end < start ? -size : size) : next - start;
  return new Range(start, step, end !== null && Number.isFinite(end) ? end : undefined, inclusive);
}

class IntSteps implements Iterator<bigint> {
  constructor(private current: bigint, private readonly step: bigint, private readonly last: bigint) {}

  next(): IteratorResult<bigint> {
    const value = this.current;
    if (this.step > 0n ? value > this.last : value < this.last) return { done: true, value: undefined };
    checkInterrupt();
    this.current = value + this.step;
    return { done: false, value };
  }
}
