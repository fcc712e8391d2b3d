// The arguments that say how many rows, or for binary data how many bytes.
import type { Call } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  type Data,
  Filesize,
  incompatibleParameters,
  incorrectValue,
  itemsOf,
  needsPositive,
  type Output,
  rowNotFound,
  type Span,
  type Value,
  withMetadata,
  wrongInput,
} from "../../engine/values/mod.ts";
import { sliced } from "./_streams.ts";

export function countOf(count: bigint, span: Span): number {
  if (count < 0n) throw needsPositive(span);
  return Math.min(Number(count), Number.MAX_SAFE_INTEGER);
}

export function nonZero(count: number, span: Span): number {
  if (count === 0) throw incorrectValue("must be at least 1", span);
  return count;
}

export function isBinary(data: Data): data is Uint8Array | ByteStream {
  if (data instanceof ByteStream && data.type === "string") throw wrongInput("a list or binary data", data);
  return data instanceof Uint8Array || data instanceof ByteStream;
}

/** A number of items of `input`. Only binary data may be measured by a file size. */
export function amountOf(amount: bigint | Filesize, input: Data, span: Span): number {
  const count = countOf(amount instanceof Filesize ? amount.bytes : amount, span);
  if (amount instanceof Filesize && !isBinary(input)) {
    throw incompatibleParameters("a file size can only measure binary input; give a number of rows", span);
  }
  return count;
}

export function bytesOf(data: Uint8Array | ByteStream): Uint8Array {
  return data instanceof ByteStream ? data.bytes() : data;
}

/** The items, or the bytes, from `start` up to, but without, `end`. */
export function partOf(input: Data, start: number, end: number, call: Call): Output {
  if (!isBinary(input)) return sliced(itemsOf(input), start, end);
  const part = input instanceof ByteStream
    ? new ByteStream(byteRange(input, start, end), "binary")
    : input.slice(start, end);
  return withoutContentType(part, call);
}

/** A part of a file is no longer of the file's type. */
export function withoutContentType(part: Data, call: Call): Output {
  return withMetadata(part, call.metadata?.without("content_type"));
}

export function* byteRange(chunks: Iterable<Uint8Array>, start: number, end: number): Generator<Uint8Array> {
  if (end <= start) return;
  let offset = 0;
  for (const chunk of chunks) {
    if (offset + chunk.length > start) yield chunk.subarray(Math.max(0, start - offset), end - offset);
    offset += chunk.length;
    if (offset >= end) return;
  }
}

/** What `first` and `last` give for the one item that they found, or did not. */
export function soleItem(item: Value | undefined, isStrict: boolean): Value {
  if (item === undefined && isStrict) throw rowNotFound(0);
  return item ?? null;
}

export function soleByte(bytes: Uint8Array, isStrict: boolean, call: Call): Output {
  return withoutContentType(soleItem(bytes.length > 0 ? BigInt(bytes[0]) : undefined, isStrict), call);
}
