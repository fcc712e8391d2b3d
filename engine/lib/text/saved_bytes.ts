// Turns a value or a stream into the bytes that `save` writes.
import {
  ByteStream,
  coerceText,
  concatBytes,
  CustomValue,
  type Data,
  describeData,
  encoded,
  encodeUtf8,
  genericError,
  isList,
  ListStream,
  NuError,
  readsAsText,
  unsupportedInput,
  type Value,
} from "../../values/mod.ts";

const NEWLINE = Uint8Array.of(10);
const MAX_BATCH_LENGTH = 1 << 16;

/**
 * What `save` writes: a list has an item to a line. A value that cannot be saved fails now, before a file is made.
 * Where `isLive`, someone may be following the file, so no line of a stream waits for the next.
 */
export function savedBytes(data: Data, isLive: boolean): Iterable<Uint8Array> {
  if (data instanceof ByteStream) return data;
  if (data instanceof ListStream) return linesOf(data, isLive);
  if (data instanceof CustomValue) {
    throw genericError(`A ${data.typeName} cannot be saved as it is.`, "give the file an extension, such as .json");
  }
  if (!isList(data) || data.length === 0) return [encoded(pieceOf(data))];
  return [...linesOf(data.values().map((item) => isList(item) ? scalarText(item) : item), false)];
}

function* linesOf(items: Iterable<Value>, isLive: boolean): Generator<Uint8Array> {
  let batch = "";
  for (const item of items) {
    const piece = pieceOf(item);
    if (typeof piece === "string") batch += `${piece}\n`;
    if (typeof piece === "string" && !isLive && batch.length < MAX_BATCH_LENGTH) continue;
    yield typeof piece === "string" ? encodeUtf8(batch) : concatBytes([encodeUtf8(batch), piece, NEWLINE]);
    batch = "";
  }
  if (batch !== "") yield encodeUtf8(batch);
}

function pieceOf(value: Value): string | Uint8Array {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  if (isList(value)) return `${value.map(scalarText).join("\n")}\n`;
  return scalarText(value);
}

function scalarText(value: Value): string {
  if (readsAsText(value) || value instanceof NuError) return coerceText(value);
  throw unsupportedInput(`${describeData(value)} is not text: convert it, or give the file an extension such as .nuon`);
}
