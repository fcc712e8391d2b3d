// Binary input, which is either in memory or a stream.
import { ByteStream } from "./stream.ts";
import { encodeUtf8 } from "../base/mod.ts";

export function chunksOf(data: Uint8Array | ByteStream): Iterable<Uint8Array> {
  return data instanceof ByteStream ? data : [data];
}

export function bytesOf(data: Uint8Array | ByteStream): Uint8Array {
  return data instanceof ByteStream ? data.bytes() : data;
}

/** Binary data as it is, and text as UTF-8. */
export function encoded(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? encodeUtf8(data) : data;
}

/** The bytes from `start` up to, but without, `end`. No chunk beyond them is read. */
export function* byteRange(chunks: Iterable<Uint8Array>, start: number, end: number): Generator<Uint8Array> {
  if (end <= start) return;
  let offset = 0;
  for (const chunk of chunks) {
    if (offset + chunk.length > start) yield chunk.subarray(Math.max(0, start - offset), end - offset);
    offset += chunk.length;
    if (offset >= end) return;
  }
}
