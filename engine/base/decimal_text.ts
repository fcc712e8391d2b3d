// Reads numbers straight out of a document, without cutting a string for each.
/** Each is made at its first use, which spares a short script half a millisecond. */
const SMALL_INTS = new Array<bigint | undefined>(1024).fill(undefined);
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** A whole number as an int. The commonest ones are shared, which spares a table many allocations. */
export function intOf(whole: number): bigint {
  const small = whole | 0;
  // V8 makes a bigint inline only from a 32-bit int.
  if (small !== whole) return BigInt(whole);
  return small >= 0 && small < SMALL_INTS.length ? SMALL_INTS[small] ??= BigInt(small) : BigInt(small);
}

/**
 * The number that fills `start` to `end`, if it is of the plainest kind: an optional minus, digits with no spare
 * leading zero, and an optional fraction. Every format agrees on these; anything else gives undefined.
 */
export function plainNumberAt(text: string, start: number, end: number): bigint | number | undefined {
  const first = start < end && text.charCodeAt(start) === 0x2d ? start + 1 : start;
  let digits = 0;
  let point = -1;
  for (let index = first; index < end; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0) point = index;
    else return undefined;
  }
  const wholeLength = (point < 0 ? end : point) - first;
  if (wholeLength === 0 || point === end - 1 || wholeLength > 1 && text.charCodeAt(first) === 0x30) return undefined;
  if (end - first > EXACT_DIGITS) return point < 0 ? BigInt(text.slice(start, end)) : Number(text.slice(start, end));
  if (first > start) digits = -digits;
  // Both operands are exact, so the one division rounds correctly.
  return point < 0 ? intOf(digits) : digits / POWERS_OF_TEN[end - point - 1];
}
