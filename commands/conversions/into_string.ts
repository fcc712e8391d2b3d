import { CELL_IO, CELLS, mapCells } from "../../engine/lib/collections/mod.ts";
import { groupSeparator } from "../../engine/runtime/locale.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  cantConvert,
  CellPath,
  CustomValue,
  DateTime,
  Duration,
  Filesize,
  fixedFloatText,
  formatDate,
  Glob,
  groupedDigits,
  NuError,
  plainFloatText,
  POSIX_LOCALE,
  Rec,
  typeMismatch,
  type Value,
} from "../../engine/values/mod.ts";

const SOURCES = "string int number bool binary glob filesize duration datetime range cell-path".split(" ");

export default command({
  name: "into string",
  summary: "Convert each value to a string.",
  searchTerms: ["text", "decimals", "thousands"],
  io: [...SOURCES.map((type) => [type, "string"] as const), ["list<any>", "list<string>"], ...CELL_IO],
  rest: CELLS,
  flags: {
    "group-digits": ["switch", "Separate the thousands of an int, or of a size in bytes, as the locale does.", "g"],
    decimals: ["int", "How many decimal places to give a number.", "d"],
  },
  keepsMetadata: true,
  isPure: true,
  examples: [
    { about: "Convert several types", code: "[8 true 90min] | into string", gives: "['8' 'true' '1hr 30min']" },
    { about: "Show a price", code: "3.5 | into string --decimals 2", gives: "'3.50'" },
    { about: "Separate the thousands", code: "8100000 | into string --group-digits" },
    { about: "Convert a column", code: "[[zip]; [8001]] | into string zip", gives: '[[zip]; ["8001"]]' },
    { about: "Round to a whole number", code: "2.7 | into string --decimals 0", gives: '"3"' },
  ],
  optimiser: (quick) => ({
    shortcuts: [{
      run: (input: Value) =>
        typeof input === "bigint" ? `${quick.unbox(input)}` : typeof input === "string" ? input : undefined,
      forInts: quick.onInt((int) => `${int}`, "plain"),
    }],
  }),
  run({ rest, groupDigits, decimals }, input, call) {
    if (decimals !== undefined && decimals < 0n) {
      throw typeMismatch("the decimal places cannot be negative", call.spanOf("decimals"));
    }
    if (input instanceof ByteStream && input.type !== "binary") return input.as("string");
    const places = decimals === undefined ? undefined : Number(decimals);
    const separator = groupDigits ? groupSeparator(call.env) : undefined;
    return mapCells(input, rest, (value) => {
      if (typeof value === "bigint") return intText(value, separator, places);
      if (typeof value === "number") {
        return places === undefined ? plainFloatText(value) : fixedFloatText(value, places);
      }
      return groupDigits && value instanceof Filesize
        ? intText(value.bytes, separator, places)
        : otherText(value, call);
    });
  },
});

function intText(value: bigint, separator: string | undefined, places: number | undefined): string {
  const digits = separator === undefined ? `${value}` : groupedDigits(`${value}`).replaceAll(",", separator);
  return places ? `${digits}.${"0".repeat(places)}` : digits;
}

function otherText(value: Value, call: Call): string {
  if (typeof value !== "object" || value === null) return call.text(value);
  if (value instanceof DateTime) return formatDate(value, "%c", POSIX_LOCALE);
  if (value instanceof Filesize || value instanceof Duration || value instanceof Glob || value instanceof CellPath) {
    return call.text(value);
  }
  if (value instanceof CustomValue) return otherText(value.toBase(), call);
  if (value instanceof NuError) throw value;
  const help = value instanceof Uint8Array
    ? "Name its encoding with `decode`."
    : value instanceof Rec
    ? "Name the cells to convert, or use `to nuon`."
    : "Use `to nuon`.";
  throw cantConvert(value, "string", undefined, help);
}
