import { CELL_IO, CELLS, floatBits, intBytes, mapCells, storedInt } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  DateTime,
  encodeUtf8,
  formatDate,
  POSIX_LOCALE,
  type Value,
  wrongInput,
} from "../../engine/values/mod.ts";
import { ENDIAN_CHOICES, isLittleEndian } from "../_endian.ts";

const SOURCES = "binary string int number bool filesize duration datetime".split(" ");

export default command({
  name: "into binary",
  summary: "Convert each value to bytes.",
  details: "Text and dates give UTF-8. Numbers, bools, sizes and durations give eight bytes.",
  searchTerms: ["bytes"],
  io: [...SOURCES.map((type) => [type, "binary"] as const), ...CELL_IO],
  rest: CELLS,
  flags: {
    compact: ["switch", "Leave out the zero bytes at the most significant end.", "c"],
    endian: ["string", "The byte order of numbers: native (the default), little or big.", "e"],
  },
  choices: ENDIAN_CHOICES,
  keepsMetadata: true,
  examples: [
    { about: "Encode text", code: "'né' | into binary", gives: "0x[6e c3 a9]" },
    { about: "A port in network order", code: "8080 | into binary --endian big --compact", gives: "0x[1f 90]" },
    { about: "Take the bytes of one field", code: "{tag: 'ok'} | into binary tag", gives: "{tag: 0x[6F6B]}" },
    { about: "Put the low byte first", code: "258 | into binary --endian little --compact", gives: "0x[0201]" },
  ],
  run({ rest, compact, endian = "native" }, input, call) {
    const isLittle = isLittleEndian(endian, call);
    if (input instanceof ByteStream) return input.as("binary");
    return mapCells(input, rest, (value) => {
      const bytes = toBinary(value, isLittle);
      return compact ? compacted(bytes, isLittle) : bytes;
    });
  },
});

function toBinary(value: Value, isLittle: boolean): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (typeof value === "string") return encodeUtf8(value);
  if (value instanceof DateTime) return encodeUtf8(formatDate(value, "%c", POSIX_LOCALE));
  const stored = typeof value === "number" ? floatBits(value) : storedInt(value);
  if (stored === undefined) throw wrongInput("a number, a string, a bool, a size, a duration, a date or binary", value);
  return intBytes(stored, 8, isLittle);
}

function compacted(bytes: Uint8Array, isLittle: boolean): Uint8Array {
  const edge = isLittle ? bytes.findLastIndex(Boolean) : bytes.findIndex(Boolean);
  if (edge < 0) return new Uint8Array(1);
  return isLittle ? bytes.subarray(0, edge + 1) : bytes.subarray(edge);
}
