// Ints as machine numbers. An int is a `bigint`, which lives on the heap, and a float is a `number`. Where a place
// in hot code has seen only ints, it keeps its value the other way round: a `number` stands for an int, and a float,
// should one come, is wrapped in a `Float`. An int too large for a `number` stays a `bigint`, and any other value stays
// as it is. So this form holds every value, and code that guesses wrong is only slower.
import { halves, type Held, type Operator, plain, type Span, type Value, whole } from "../../values/mod.ts";
import { OPERATIONS } from "../operations.ts";

export class Float {
  constructor(readonly value: number) {}
}

/** A value in the form `int`. */
export type Unboxed = Held | Float;

const HALF = 2 ** 32;

/** Small ints, each made when first needed, so that storing one in a list allocates nothing. */
export const smallInts: (bigint | null)[] = nulls(0x10000);

/** `new Array` would give one that may have holes, which V8 must look out for at each read. */
function nulls(length: number): null[] {
  const half = length > 1 ? nulls(length / 2) : undefined;
  return half ? half.concat(half) : [null];
}

export function unbox(value: Held): Unboxed {
  if (typeof value !== "bigint") return typeof value === "number" ? new Float(value) : value;
  whole[0] = value;
  const low = halves[0];
  return whole[0] === value && halves[1] === low >> 31 ? low : unboxLarge(value);
}

function unboxLarge(int: bigint): number | bigint {
  const high = halves[1];
  return whole[0] === int && high < 0x200000 && high > -0x200000 ? high * HALF + (halves[0] >>> 0) : int;
}

export function box(value: Unboxed): Held {
  if (typeof value !== "number") return value instanceof Float ? value.value : value;
  if ((value & 0xffff) === value) return smallInts[value] ??= BigInt(value);
  halves[0] = value;
  halves[1] = Math.floor(value / HALF);
  return whole[0];
}

export function boxPlain(value: Unboxed): Value {
  return typeof value === "number" ? box(value) as bigint : plain(box(value));
}

/** A count or a position as a `number`, or undefined if the value is none. */
export function countIn(value: Unboxed): number | undefined {
  return typeof value === "number" && value >= 0 ? value : undefined;
}

/** An operation on 32 bits, made to work on safe integers. */
export function bitwise(combine: (left: number, right: number) => number): (left: number, right: number) => number {
  return (left, right) =>
    combine(Math.floor(left / HALF), Math.floor(right / HALF)) * HALF + (combine(left, right) >>> 0);
}

const POWERS_OF_TWO = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

function power(base: number, exponent: number): number {
  let result = exponent >= 0 && exponent < 64 ? 1 : NaN;
  for (let step = 0; step < exponent && step < 64; step++) result *= base;
  return result;
}

/** For the cases that compiled code does not write out. A result that is not a safe integer is not used. */
const ON_NUMBERS: Partial<Record<Operator, (left: number, right: number) => number>> = {
  "bit-and": bitwise((left, right) => left & right),
  "bit-or": bitwise((left, right) => left | right),
  "bit-xor": bitwise((left, right) => left ^ right),
  "bit-shl": (left, right) => left * POWERS_OF_TWO[right],
  "bit-shr": (left, right) => Math.floor(left / POWERS_OF_TWO[right]),
  "**": power,
};

/** An operator that takes and gives the form `int`. */
export function unboxedOperation(operator: Operator, span: Span): (left: Unboxed, right: Unboxed) => Unboxed {
  const [general, onNumbers] = [OPERATIONS[operator], ON_NUMBERS[operator]];
  const boxing = (left: Unboxed, right: Unboxed): Unboxed => unbox(general(boxPlain(left), boxPlain(right), span));
  if (!onNumbers) return boxing;
  return (left, right) => {
    const result = typeof left === "number" && typeof right === "number" ? onNumbers(left, right) : NaN;
    return Number.isSafeInteger(result) ? result : boxing(left, right);
  };
}
