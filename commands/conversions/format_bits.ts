import { pollInterrupt } from "../../engine/base/mod.ts";
import { CELL_IO, CELLS, intBytes, mapCells, storedInt } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { ByteStream, encodeUtf8, type Value, wrongInput } from "../../engine/values/mod.ts";
import { ENDIAN_CHOICES, isLittleEndian } from "../_endian.ts";

const PIECE_BYTES = 4096;
const OCTETS = Array.from({ length: 256 }, (_, byte) => byte.toString(2).padStart(8, "0"));
const SOURCES = ["binary", "string", "int", "bool", "filesize", "duration"];

export default command({
  name: "format bits",
  summary: "Write each value as zeros and ones.",
  details: "An int takes the fewest of 1, 2, 4 or 8 bytes that hold it with its sign.",
  searchTerms: ["binary"],
  io: [...SOURCES.map((type) => [type, "string"] as const), ...CELL_IO],
  rest: CELLS,
  flags: { endian: ["string", "The byte order of numbers: native, little or big (the default).", "e"] },
  choices: ENDIAN_CHOICES,
  keepsMetadata: true,
  examples: [
    { about: "An int of two bytes", code: "513 | format bits", gives: "'00000010 00000001'" },
    { about: "A letter", code: "'A' | format bits", gives: "'01000001'" },
    { about: "Show the bits of binary data", code: "0x[0f a0] | format bits", gives: '"00001111 10100000"' },
    { about: "Put the low byte first", code: "513 | format bits --endian little", gives: '"00000001 00000010"' },
    { about: "Show the bits of one column", code: "[[mode]; [5]] | format bits mode", gives: '[[mode]; ["00000101"]]' },
  ],
  run({ rest, endian = "big" }, input, call) {
    const isLittle = isLittleEndian(endian, call);
    if (input instanceof ByteStream) return ByteStream.ofText(streamedBits(input));
    return mapCells(input, rest, (value) => bitsText(fewestBytes(value, isLittle)));
  },
});

function bitsText(bytes: Uint8Array): string {
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, piece) => {
    pollInterrupt();
    return Array.from(bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES), (byte) => OCTETS[byte]).join(" ");
  }).join(" ");
}

function* streamedBits(chunks: Iterable<Uint8Array>): Generator<string> {
  let gap = "";
  for (const chunk of chunks) {
    if (chunk.length === 0) continue;
    yield gap + bitsText(chunk);
    gap = " ";
  }
}

function fewestBytes(value: Value, isLittle: boolean): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (typeof value === "string") return encodeUtf8(value);
  const stored = storedInt(value);
  if (stored === undefined) throw wrongInput("an int, a string, a bool, a size, a duration or binary", value);
  return intBytes(stored, [1, 2, 4].find((count) => BigInt.asIntN(count * 8, stored) === stored) ?? 8, isLittle);
}
