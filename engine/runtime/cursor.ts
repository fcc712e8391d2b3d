// A loop's place among its items. It is an object, and not a JavaScript `for … of`, so that a loop which gets hot can
// hand it to optimised code and go on there.
import {
  inMemory,
  isList,
  itemsOf,
  type List,
  type Output,
  type Range,
  type Value,
  withoutAnnotation,
} from "../values/mod.ts";

/** Ints up to this size can be counted in floats, however they are added or subtracted. */
const COUNTABLE = 2n ** 50n;

/**
 * Steps from `position` until that is `end`, giving the items of `list` at those positions or, without a list, the
 * positions themselves as ints. Whatever else a loop can read comes from `rest`.
 */
export class Cursor {
  constructor(
    readonly list: List | undefined,
    public position: number,
    readonly end: number,
    readonly step: number,
    private rest?: Iterator<Value>,
  ) {}

  static over(source: Output | Cursor): Cursor {
    if (source instanceof Cursor) return source;
    const whole = inMemory(source);
    if (isList(whole)) return new Cursor(whole, 0, whole.length, 1);
    const counter = whole && counterOf(whole);
    return counter ?? new Cursor(undefined, 0, 0, 1, itemsOf(withoutAnnotation(source))[Symbol.iterator]());
  }

  /** Undefined at the end. */
  next(): Value | undefined {
    const { position } = this;
    if (position === this.end) return this.pull();
    this.position += this.step;
    return this.list ? this.list[position] : BigInt(position);
  }

  /** The next item once `position` has reached `end`. */
  pull(): Value | undefined {
    const { rest } = this;
    if (rest === undefined) return undefined;
    // A source that has ended or failed is not closed.
    this.rest = undefined;
    const step = rest.next();
    if (step.done) return undefined;
    this.rest = rest;
    return step.value;
  }

  /** Closes a stream that the loop has left early. */
  close(): void {
    const { rest } = this;
    if (rest === undefined) return;
    this.rest = undefined;
    rest.return?.();
  }
}

function counterOf(range: Range): Cursor | undefined {
  const { start, step } = range;
  const isCountable = (int: bigint): boolean => int < COUNTABLE && int > -COUNTABLE;
  if (typeof start !== "bigint" || typeof step !== "bigint" || !isCountable(start) || !isCountable(step)) return;
  // An endless range in steps of one can be counted in floats too: no loop runs long enough to lose precision.
  if (range.end === undefined && step * step === 1n) {
    return new Cursor(undefined, Number(start), Infinity, Number(step));
  }
  const last = range.lastInt;
  if (!isCountable(last)) return undefined;
  const [from, by] = [Number(start), Number(step)];
  const count = (step > 0n ? last < start : last > start) ? 0 : Number((last - start) / step) + 1;
  return new Cursor(undefined, from, from + count * by, by);
}
