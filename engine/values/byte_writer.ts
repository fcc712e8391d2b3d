import { decodeUtf8 } from "./utf8.ts";

const encoder = new TextEncoder();
const LONGEST_COPIED_BY_HAND = 48;

/** A growing run of bytes. Filling one is several times faster than joining millions of short strings. */
export class ByteWriter {
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(256);
  length = 0;

  /** Makes room for `count` more bytes, which the caller may then store at `length`. */
  reserve(count: number): Uint8Array<ArrayBuffer> {
    if (this.length + count > this.bytes.length) {
      this.bytes = new Uint8Array(this.bytes.buffer.transfer(Math.max(this.length + count, this.bytes.length * 2)));
    }
    return this.bytes;
  }

  byte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  append(bytes: Uint8Array): void {
    const count = bytes.length;
    const target = this.reserve(count);
    const start = this.length;
    if (count > LONGEST_COPIED_BY_HAND) target.set(bytes, start);
    else for (let index = 0; index < count; index++) target[start + index] = bytes[index];
    this.length = start + count;
  }

  text(text: string): void {
    if (text.length <= LONGEST_COPIED_BY_HAND && this.plainText(text, ALL_ASCII)) return;
    this.length += encoder.encodeInto(text, this.reserve(text.length * 3).subarray(this.length)).written;
  }

  /** Writes the text only if all of it is ASCII that `allowed` admits, and says whether it was. */
  plainText(text: string, allowed: Uint8Array): boolean {
    const count = text.length;
    const target = this.reserve(count);
    const start = this.length;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f || allowed[code] === 0) return false;
      target[start + index] = code;
    }
    this.length = start + count;
    return true;
  }

  /** Writes an int's decimal digits. */
  int(value: bigint): void {
    let rest = Number(value);
    if (rest < 0 || rest > 0x7fff_ffff) return this.text(String(value));
    rest |= 0;
    let digits = 1;
    for (let bound = 10; bound <= rest; bound *= 10) digits++;
    const target = this.reserve(digits);
    let index = this.length += digits;
    do target[--index] = 0x30 + rest % 10; while ((rest = rest / 10 | 0) > 0);
  }

  /** What has been written. The writer starts again, empty. */
  take(): Uint8Array {
    const written = new Uint8Array(this.bytes.buffer.transferToFixedLength(this.length));
    this.bytes = new Uint8Array(256);
    this.length = 0;
    return written;
  }

  toString(): string {
    return decodeUtf8(this.bytes.subarray(0, this.length));
  }
}

/** A table for `plainText`, of the ASCII characters that the pattern does not match. */
export function asciiExcept(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)) ? 0 : 1);
}

const ALL_ASCII = new Uint8Array(128).fill(1);
