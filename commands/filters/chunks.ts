import { command } from "../../engine/runtime/mod.ts";
import { chunksOf, concatBytes, itemsOf, type List, ListStream, type Value } from "../../engine/values/mod.ts";
import { nonZero } from "../_counts.ts";
import { isBinary, itemCount } from "./_parts.ts";

export default command({
  name: "chunks",
  summary: "Cut a list, or binary data, into pieces of one size.",
  details: "The last piece holds what is left, and so may be shorter.",
  searchTerms: ["batch", "group", "split"],
  io: [["table", "list<table>"], ["list<any>", "list<list<any>>"], ["binary", "list<binary>"]],
  required: { chunk_size: ["oneof<int, filesize>", "The number of items, or of bytes, in each piece."] },
  keepsMetadata: true,
  customInput: "base",
  examples: [
    { about: "Make pairs", code: "[a b c d e] | chunks 2", gives: "[[a b] [c d] [e]]" },
    { about: "Cut binary data", code: "0x[0a 0b 0c] | chunks 2b", gives: "[0x[0a 0b] 0x[0c]]" },
    { about: "Cut a table into pages", code: "[[n]; [1] [2] [3]] | chunks 2", gives: "[[[n]; [1], [2]], [[n]; [3]]]" },
  ],
  run({ chunk_size }, input, call) {
    const size = nonZero(itemCount(chunk_size, input, "chunk_size", call), "chunk_size", call);
    if (!isBinary(input)) return new ListStream(itemChunks(itemsOf(input), size));
    return new ListStream(byteChunks(chunksOf(input), size));
  },
});

function* itemChunks(items: Iterable<Value>, size: number): Generator<List> {
  let chunk: Value[] = [];
  for (const item of items) {
    if (chunk.push(item) < size) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

function* byteChunks(source: Iterable<Uint8Array>, size: number): Generator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let missing = size;
  for (let bytes of source) {
    while (bytes.length >= missing) {
      yield concatBytes([...parts, bytes.subarray(0, missing)]);
      bytes = bytes.subarray(missing);
      parts = [];
      missing = size;
    }
    parts.push(bytes);
    missing -= bytes.length;
  }
  if (missing < size) yield concatBytes(parts);
}
