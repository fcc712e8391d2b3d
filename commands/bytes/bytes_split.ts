import { command } from "../../engine/runtime/mod.ts";
import {
  type ByteStream,
  chunksOf,
  concatBytes,
  encoded,
  incorrectValue,
  ListStream,
} from "../../engine/values/mod.ts";
import { placesOf } from "./_bytes.ts";

export default command({
  name: "bytes split",
  summary: "Cut binary data into a list, at a separator.",
  searchTerms: ["separate", "divide", "stream"],
  io: [["binary", "list<binary>"]],
  required: { separator: ["oneof<binary, string>", "The bytes between the parts."] },
  keepsMetadata: true,
  examples: [
    { about: "Split at zeros", code: "0x[61 00 62 63] | bytes split 0x[00]", gives: "[0x[61] 0x[62 63]]" },
    { about: "Split at a text", code: "'a--b' | into binary | bytes split '--'", gives: "[0x[61], 0x[62]]" },
  ],
  run({ separator }, input, call) {
    if (separator.length === 0) throw incorrectValue("needs at least one byte", call.spanOf("separator"));
    return new ListStream(partsOf(chunksOf(input as Uint8Array | ByteStream), encoded(separator)));
  },
});

function* partsOf(chunks: Iterable<Uint8Array>, separator: Uint8Array): Generator<Uint8Array> {
  let held: Uint8Array[] = [];
  // The end of a chunk is searched again with the next, since a separator may lie across them.
  let edge: Uint8Array = new Uint8Array();
  for (const chunk of chunks) {
    const bytes = edge.length > 0 ? concatBytes([edge, chunk]) : chunk;
    let from = 0;
    for (const place of placesOf(bytes, separator, true)) {
      yield concatBytes([...held, bytes.subarray(from, place)]);
      held = [];
      from = place + separator.length;
    }
    const settled = Math.max(from, bytes.length - separator.length + 1);
    held.push(bytes.subarray(from, settled));
    edge = bytes.subarray(settled);
  }
  yield concatBytes([...held, edge]);
}
