// A text file in any encoding, as `open` gives it.
import { decodeChunks, utf16Order } from "../../base/decode_text.ts";
import { ByteStream, encodeUtf8, NuError } from "../../values/mod.ts";

const TEXT_EXTENSIONS = new Set("txt text log nu cfg conf lst srt sql jsonl ndjson ndnuon html htm".split(" "));

export function isTextExtension(extension: string): boolean {
  return TEXT_EXTENSIONS.has(extension);
}

/**
 * A text file. Whatever reads it as text gets it decoded; `hash`, `decode`, `save` and programs get the bytes that are
 * on the disk.
 */
export class TextFile extends ByteStream {
  constructor(
    chunks: Iterable<Uint8Array>,
    size: number | undefined,
    private readonly onGuess: (codePage: string) => void,
  ) {
    super(chunks, "unknown", size);
  }

  override shown(): ByteStream {
    return new ByteStream(this.type === "binary" ? this : asUtf8(this, this.onGuess), this.type);
  }

  override textChunks(): Generator<string> {
    return this.shown().textChunks();
  }

  override collect(): string | Uint8Array {
    return this.shown().collect();
  }
}

/**
 * A text file's bytes as UTF-8 with no byte-order mark. The first chunk that is not plain ASCII settles the encoding;
 * bytes that are UTF-8 already, or no text at all, pass unchanged.
 */
function* asUtf8(chunks: Iterable<Uint8Array>, onGuess: (codePage: string) => void): Generator<Uint8Array> {
  const source = Iterator.from(chunks);
  let isFirst = true;
  for (const chunk of source) {
    const isUtf16 = isFirst && utf16Order(chunk) !== undefined;
    if (!isUtf16 && isAsciiChunk(chunk)) yield chunk;
    else if (needsRecoding(chunk, isUtf16)) yield* decodeChunks(followedBy(chunk, source), onGuess).map(encodeUtf8);
    else yield* followedBy(isFirst && hasUtf8Mark(chunk) ? chunk.subarray(3) : chunk, source);
    isFirst = false;
  }
}

function* followedBy(first: Uint8Array, rest: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield first;
  yield* rest;
}

function hasUtf8Mark([a, b, c]: Uint8Array): boolean {
  return a === 0xef && b === 0xbb && c === 0xbf;
}

function isAsciiChunk(chunk: Uint8Array): boolean {
  const words = new Int32Array(chunk.buffer, 0, chunk.byteOffset === 0 ? chunk.length >> 2 : 0);
  let bits = 0;
  for (let index = 0; index < words.length; index++) bits |= words[index];
  for (let index = words.length * 4; index < chunk.length; index++) bits |= chunk[index];
  return (bits & 0x80808080) === 0;
}

function needsRecoding(chunk: Uint8Array, isUtf16: boolean): boolean {
  let isCodePage = false;
  try {
    // A chunk of a round size is probably not the last, and may end inside a character. So only its first decoded piece
    // is read: reading to the end would count the cut character as invalid.
    const pieces = decodeChunks([chunk], () => isCodePage = true);
    const text = chunk.length % 4096 === 0 ? pieces.next().value as string : [...pieces].join("");
    return isCodePage || (isUtf16 && !/[\0-\x08]/.test(text));
  } catch (thrown) {
    if (thrown instanceof NuError) return false;
    throw thrown;
  }
}
