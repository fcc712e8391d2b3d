// Taking a part of a list or, counted in bytes, of binary data.
import { sliced } from "../../engine/lib/collections/mod.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import {
  byteRange,
  ByteStream,
  type Data,
  Filesize,
  incompatibleParameters,
  isColumnar,
  itemsOf,
  type Output,
  rowNotFound,
  type Value,
  wrongInput,
} from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { withoutContentType } from "../_metadata.ts";
import { tables } from "../_tables.ts";

export function isBinary(data: Data): data is Uint8Array | ByteStream {
  if (data instanceof ByteStream && data.type === "string") throw wrongInput("a list or binary data", data);
  return data instanceof Uint8Array || data instanceof ByteStream;
}

/** A number of items of `input`. Only binary data may be measured by a file size. */
export function itemCount(amount: bigint | Filesize, input: Data, key: string, call: Call): number {
  const count = countOf(amount instanceof Filesize ? amount.bytes : amount, key, call);
  if (amount instanceof Filesize && !isBinary(input)) {
    throw incompatibleParameters("a file size can only measure binary input; give a number of rows", call.spanOf(key));
  }
  return count;
}

/** The items, or the bytes, from `start` up to, but without, `end`. */
export function partOf(input: Data, start: number, end: number, call: Call): Output {
  if (isColumnar(input)) return tables().sliceItems(input, start, end);
  if (!isBinary(input)) return sliced(itemsOf(input), start, end);
  const part = input instanceof ByteStream
    ? new ByteStream(byteRange(input, start, end), "binary")
    : input.slice(start, end);
  return withoutContentType(part, call);
}

/** What `first` and `last` give for the one item that they found, or did not. */
export function soleItem(item: Value | undefined, isStrict: boolean): Value {
  if (item === undefined && isStrict) throw rowNotFound(0);
  return item ?? null;
}

export function soleByte(bytes: Uint8Array, isStrict: boolean, call: Call): Output {
  return withoutContentType(soleItem(bytes.length > 0 ? BigInt(bytes[0]) : undefined, isStrict), call);
}
