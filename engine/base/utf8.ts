// Deno takes a third of a millisecond over the first of these that is made, which a short script can do without.
let encoder: TextEncoder | undefined;
let lossyDecoder: TextDecoder | undefined;
let strictDecoder: TextDecoder | undefined;

/** Up to this length, a loop copies ASCII text faster than a call of the encoder does. */
const SHORT_TEXT = 32;
const NON_ASCII = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function encodeUtf8(text: string): Uint8Array {
  if (text.length > SHORT_TEXT || !isAscii(text)) return (encoder ??= new TextEncoder()).encode(text);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Invalid bytes become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  return (lossyDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/** Undefined where the bytes are not UTF-8. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  // The lossy decoder is several times faster, and its strings take a byte a character where they can.
  const text = decodeUtf8(bytes);
  if (!text.includes("\ufffd")) return text;
  try {
    return (strictDecoder ??= new TextDecoder("utf-8", { ignoreBOM: true, fatal: true })).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

export function utf8Length(text: string): number {
  let length = text.length;
  if (length > 24 && isAscii(text)) return length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) length += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return length;
}

export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Orders by code point, where `<` orders by UTF-16 unit and so puts astral characters too early. */
export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const a = left.charCodeAt(index);
    const b = right.charCodeAt(index);
    if (a !== b) return a >= 0xd800 && b >= 0xd800 ? surrogatesLast(a) - surrogatesLast(b) : a - b;
  }
  return left.length - right.length;
}

function surrogatesLast(unit: number): number {
  return unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}
