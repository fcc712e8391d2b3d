import { CELLS } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { byteRange, ByteStream, concatBytes } from "../../engine/values/mod.ts";
import { bytesIo, mapBytes, occursAt } from "./_bytes.ts";

export default command({
  name: "bytes starts-with",
  summary: "Tell whether binary data begins with some bytes.",
  searchTerms: ["prefix", "magic", "match"],
  io: bytesIo("bool"),
  required: { pattern: ["binary", "The bytes to look for."] },
  rest: CELLS,
  keepsMetadata: true,
  examples: [
    { about: "Recognise gzip", code: "0x[1f 8b 08] | bytes starts-with 0x[1f 8b]", gives: "true" },
    {
      about: "Test one column",
      code: "[[head]; [0x[50 4b 03]] [0x[00]]] | bytes starts-with 0x[50 4b] head",
      gives: "[[head]; [true], [false]]",
    },
  ],
  run({ pattern, rest }, input) {
    const data = input instanceof ByteStream ? concatBytes([...byteRange(input, 0, pattern.length)]) : input;
    return mapBytes(data, rest, (bytes) => occursAt(bytes, pattern, 0));
  },
});
