// Nu counts a string in UTF-8 bytes, and JavaScript in UTF-16 units, so measuring one means reading all of it. A loop
// that measures or cuts one long string would take quadratic time. So the last few long strings are remembered, and
// optimised code reports each join, so that a string which grows stays known without being read again.
import { decodeUtf8, encodeUtf8, utf8Length } from "../base/mod.ts";

/** Shorter strings are simply read. */
const LONG_TEXT = 256;
const MOST_REMEMBERED = 4;
const EDGE_LENGTH = 64;

interface Measure {
  readonly text: string;
  readonly byteLength: number;
  /** Its first and last characters. Reading any character of a joined string makes V8 copy the whole. */
  readonly head: string;
  readonly tail: string;
  bytes?: Uint8Array;
}

/** The most recently used first. It holds only what can be worked out again, so all engines may share it. */
const measures: Measure[] = [];

function known(text: string): Measure | undefined {
  for (let index = 0; index < measures.length; index++) {
    const measure = measures[index];
    if (measure.text !== text) continue;
    measures[index] = measures[0];
    return measures[0] = measure;
  }
}

function remember(measure: Measure): Measure {
  if (measures.unshift(measure) > MOST_REMEMBERED) measures.pop();
  return measure;
}

/** The lengths of the last many strings of middling size, such as the rows of a map, which a loop takes in any order. */
const rowLengths = new Map<string, number>();
const MOST_ROWS = 4096;

function lengthInBytes(text: string): number {
  if (text.length > 16 * LONG_TEXT) return utf8Length(text);
  if (rowLengths.size === MOST_ROWS) rowLengths.clear();
  return rowLengths.getOrInsertComputed(text, utf8Length);
}

function measured(text: string): Measure {
  return known(text) ??
    remember({
      text,
      byteLength: lengthInBytes(text),
      head: text.slice(0, EDGE_LENGTH),
      tail: text.slice(-EDGE_LENGTH),
    });
}

/** `left + right` */
export function joinedText(left: string, right: string): string {
  const text = left + right;
  if (text.length >= LONG_TEXT) noteJoined(left, right, text);
  return text;
}

function noteJoined(left: string, right: string, joined: string): void {
  if (measures.length === 0) return;
  const isLeftLonger = left.length >= right.length;
  const [long, short] = isLeftLonger ? [left, right] : [right, left];
  const measure = short.length < LONG_TEXT ? known(long) : undefined;
  if (!measure) return;
  remember({
    text: joined,
    byteLength: measure.byteLength + utf8Length(short),
    head: isLeftLonger ? measure.head : (left + measure.head).slice(0, EDGE_LENGTH),
    tail: isLeftLonger ? (measure.tail + right).slice(-EDGE_LENGTH) : measure.tail,
  });
}

export function byteLengthOf(text: string): number {
  return text.length < LONG_TEXT ? utf8Length(text) : measured(text).byteLength;
}

/** The bytes from `start` up to, but without, `end`, as text. A character that is cut becomes U+FFFD. */
export function byteSlice(text: string, byteLength: number, start: number, end: number): string {
  const isAscii = byteLength === text.length;
  if (text.length < LONG_TEXT) {
    return isAscii ? text.slice(start, end) : decodeUtf8(encodeUtf8(text).subarray(start, end));
  }
  const measure = measured(text);
  if (!isAscii) return decodeUtf8((measure.bytes ??= encodeUtf8(text)).subarray(start, end));
  const tailStart = byteLength - EDGE_LENGTH;
  if (start >= tailStart && end >= start) return measure.tail.slice(start - tailStart, end - tailStart);
  return (end <= EDGE_LENGTH ? measure.head : text).slice(start, end);
}

export function textStartsWith(text: string, prefix: string): boolean {
  const isRemembered = text.length >= 16 * LONG_TEXT && prefix.length <= EDGE_LENGTH;
  return (isRemembered ? measured(text).head : text).startsWith(prefix);
}

export function textEndsWith(text: string, suffix: string): boolean {
  const isRemembered = text.length >= 16 * LONG_TEXT && suffix.length <= EDGE_LENGTH;
  return (isRemembered ? measured(text).tail : text).endsWith(suffix);
}
