// Sums, means, extremes and variances, which neither overflow nor lose digits where that can be avoided.
import { pollInterrupt } from "../../base/mod.ts";
import { type Amount, checkedInt, isAmount, magnitudeOf } from "./numbers.ts";
import {
  add,
  compare,
  compareFloats,
  divide,
  Duration,
  Filesize,
  isNumber,
  NuError,
  unsupportedInput,
  type Value,
  wrongInput,
  wrongItem,
} from "../../values/mod.ts";

/** What a reduction depends on: the sum and the count, the greatest or the least value, or the middle ones. */
export type Shortening = "sum" | "greatest" | "least" | "middle";

/** A reduction that needs only the result so far, which is undefined before the first value. */
export interface Accumulation<Total> {
  add(total: Total | undefined, value: Value): Total;
  /** The same for two ints, in either order, as machine numbers. A result that is not a safe integer is not used. */
  addInts(total: number, int: number): number;
  /** The same for two floats. A result that is not finite is not used. */
  addFloats(total: number, float: number): number;
  result(total: Total): Value;
  readonly dependsOn: Shortening;
}

// The one-pass formula subtracts two large numbers, and can lose its digits. Past this relative error, it has.
const CANCELLATION_LIMIT = 1e-9;

export function asAmount(value: Value): Amount {
  if (isAmount(value)) return value;
  throw wrongItem("numbers, durations or sizes", value);
}

/** A sum in parts. A new part begins wherever the last would overflow, since a mean or a later total may still fit. */
class Parts {
  constructor(readonly amounts: Amount[]) {}
}

/** The sum is undefined before the first value. */
function addToSum(sum: Amount | Parts | undefined, value: Value): Amount | Parts {
  if (sum === undefined && !isNumber(value)) return asAmount(value);
  const total = sum instanceof Parts ? sum.amounts.pop()! : sum ?? 0n;
  const next = typeof value === "number" && typeof total === "number"
    ? total + value
    : addIfFits(total, asAmount(value));
  const fits = next !== undefined && (typeof next !== "number" || Number.isFinite(next) || !isFinitePair(total, value));
  if (fits && !(sum instanceof Parts)) return next;
  const parts = sum instanceof Parts ? sum : new Parts([]);
  parts.amounts.push(...fits ? [next] : [total, value as Amount]);
  return parts;
}

function isFinitePair(left: Value, right: Value): boolean {
  return Number.isFinite(left) && Number.isFinite(right);
}

function addIfFits(total: Amount, amount: Amount): Amount | undefined {
  try {
    return add(total, amount) as Amount;
  } catch (thrown) {
    if (!(thrown instanceof NuError) || thrown.code !== "nu::shell::operator_overflow") throw thrown;
  }
}

/** The sum of the parts over `divisor`, worked out with room to spare. */
function wideQuotient(parts: readonly Amount[], divisor: number): Value {
  const sizes = parts.map(magnitudeOf);
  if (!sizes.every((size) => typeof size === "bigint")) {
    const scale = 2 ** 64;
    return sizes.reduce<number>((total, size) => total + Number(size) / scale, 0) / divisor * scale;
  }
  const total = sizes.reduce((total, size) => total + size);
  if (isNumber(parts[0])) return divisor === 1 ? checkedInt(total) : Number(total) / divisor;
  const quotient = checkedInt(total / BigInt(divisor));
  return parts[0] instanceof Duration ? new Duration(quotient) : new Filesize(quotient);
}

export const SUM: Accumulation<Amount | Parts> = {
  dependsOn: "sum",
  add: addToSum,
  addInts: (total, int) => total + int,
  // A sum starts from 0, so it is never -0.
  addFloats: (total, float) => total + float + 0,
  result: (sum) => sum instanceof Parts ? wideQuotient(sum.amounts, 1) : sum,
};

export function mean(values: Iterable<Value>, absorbed: number = 0): Value {
  let sum: Amount | Parts | undefined;
  let count = absorbed;
  for (const value of values) {
    pollInterrupt();
    sum = addToSum(sum, value);
    count++;
  }
  if (sum === undefined) throw noValues();
  return sum instanceof Parts ? wideQuotient(sum.amounts, count) : divide(sum, BigInt(count));
}

/** The first value that no other exceeds in the direction of `sign`. */
export function extreme(sign: 1 | -1): Accumulation<Value> {
  return {
    add(best, value): Value {
      if (value instanceof NuError) throw value;
      return best === undefined || compare(value, best) * sign > 0 ? value : best;
    },
    addInts: sign === 1 ? Math.max : Math.min,
    addFloats: (best, float) => compareFloats(float, best) * sign <= 0 ? best : Number.isNaN(best) ? NaN : float,
    result: (best) => best,
    dependsOn: sign === 1 ? "greatest" : "least",
  };
}

/** The variance of the magnitudes, and the first amount, whose kind all the others share. */
export function spread(values: Iterable<Value>, isSample: boolean): { variance: number; model: Amount } {
  let model: Amount | undefined;
  const sizes: number[] = [];
  for (const value of values) {
    const amount = asAmount(value);
    model ??= amount;
    if (isNumber(model) ? !isNumber(amount) : amount.constructor !== model.constructor) {
      throw wrongInput("values of one kind", value);
    }
    sizes.push(Number(magnitudeOf(amount)));
  }
  if (model === undefined) throw noValues();
  const count = sizes.length;
  if (isSample && count < 2) throw unsupportedInput("a sample needs at least two values");
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const accurate = sizes.reduce((sum, size) => sum + (size - total / count) ** 2, 0);
  // Nushell's one-pass formula is used wherever it is accurate, so that the last digits agree with Nushell's.
  const onePass = sizes.reduce((sum, size) => sum + size * size, 0) - total * total / count;
  const holdsUp = isNumber(model) && Math.abs(onePass - accurate) <= accurate * CANCELLATION_LIMIT;
  return { variance: (holdsUp ? onePass : accurate) / (isSample ? count - 1 : count), model };
}

export function noValues(): NuError {
  return unsupportedInput("needs at least one value, but got none");
}
