// Secure random numbers and bytes, for the `random` commands.
import {
  checkInterrupt,
  Filesize,
  invalidValue,
  type NuError,
  type Range,
  rangeText,
  shellError,
  type Span,
} from "../../values/mod.ts";

// The most that `getRandomValues` fills at once.
const CHUNK_BYTES = 65_536;

const WORD_COUNT = 2n ** 64n;

const pool = new BigUint64Array(512);
let drawn = pool.length;

function randomWord(): bigint {
  if (drawn === pool.length) {
    crypto.getRandomValues(pool);
    drawn = 0;
  }
  return pool[drawn++];
}

/** A secure, even draw from 0 up to but not including `count`, which is at most 2^64. */
export function randomBelow(count: bigint): bigint {
  for (;;) {
    const word = randomWord();
    const draw = word % count;
    // The last, incomplete run of `count` words would favour the low draws.
    if (word - draw + count <= WORD_COUNT) return draw;
  }
}

export function* randomChunks(length: number): Generator<Uint8Array> {
  for (let left = length; left > 0; left -= CHUNK_BYTES) {
    checkInterrupt();
    yield crypto.getRandomValues(new Uint8Array(Math.min(left, CHUNK_BYTES)));
  }
}

export function askedLength(length: bigint | Filesize, span: Span): number {
  const count = length instanceof Filesize ? length.bytes : length;
  if (count < 0n) throw invalidValue("a length of zero or more", String(count), span);
  return Number(count);
}

export function emptyRange(range: Range, span: Span): NuError {
  return shellError("invalid_range", `Invalid range ${rangeText(range)}`, {
    label: "must run upwards and hold a number",
    span,
  });
}
