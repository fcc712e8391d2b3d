import { CELL_IO, CELLS, checkedInt, mapCells, storedInt, truncatedInt } from "../../engine/lib/collections/mod.ts";
import { ungrouped } from "../../engine/runtime/locale.ts";
import { command, type Env } from "../../engine/runtime/mod.ts";
import type { Unboxed } from "../../engine/runtime/quick/mod.ts";
import { DateTime, fitsInt, incorrectValue, typeMismatch, type Value, wrongInput } from "../../engine/values/mod.ts";
import { ENDIAN_CHOICES, isLittleEndian } from "../_endian.ts";
import { floatIn, unreadable } from "./_conversion.ts";

const PREFIXES: Readonly<Record<string, number>> = { "0b": 2, "0o": 8, "0x": 16 };
const DECIMAL = /^[+-]?\d+$/;
const EXACT_DIGITS = 15;
const SOURCES = ["string", "number", "bool", "filesize", "duration", "datetime"];

export default command({
  name: "into int",
  summary: "Convert each value to an int.",
  details: "A fraction is cut off. A size gives bytes, a duration nanoseconds, and a date nanoseconds since 1970.",
  searchTerms: ["number", "integer", "parse"],
  io: [
    ...SOURCES.flatMap((type) => [[type, "int"], [`list<${type}>`, "list<int>"]] as const),
    ["binary", "int"],
    ["list<any>", "list<int>"],
    ...CELL_IO,
  ],
  rest: CELLS,
  flags: {
    radix: ["number", "The base that the digits are written in, from 2 to 36.", "r"],
    endian: ["string", "The byte order of binary input: native (the default), little or big.", "e"],
    signed: ["switch", "Read binary input as two's complement.", "s"],
  },
  choices: ENDIAN_CHOICES,
  keepsMetadata: true,
  isPure: true,
  examples: [
    { about: "Read several spellings", code: "['42' '0x2a' '42.9'] | into int", gives: "[42 42 42]" },
    { about: "Convert a column", code: "[[age]; ['31']] | into int age", gives: "[[age]; [31]]" },
    { about: "Read octal digits", code: "'755' | into int --radix 8", gives: "493" },
    { about: "Read bytes", code: "0x[ff fe] | into int --endian big --signed", gives: "-2" },
    { about: "Drop a float's fraction", code: "-7.9 | into int", gives: "-7" },
    { about: "Count a size in bytes", code: "2KiB | into int", gives: "2048" },
    { about: "Count a duration in nanoseconds", code: "3ms | into int", gives: "3000000" },
    { about: "Count true as one", code: "[true false true] | into int | math sum", gives: "2" },
    { about: "Read binary digits", code: "'1011' | into int --radix 2", gives: "11" },
  ],
  optimiser: (quick) => ({
    shortcuts: [{
      run(input: Value): Unboxed | undefined {
        if (typeof input === "string") {
          return input.length <= EXACT_DIGITS && DECIMAL.test(input) ? Number(input) : undefined;
        }
        return typeof input === "boolean" ? Number(input) : quick.rounded(input, Math.trunc);
      },
      gives: "int",
      forInts: quick.onInt((int) => int, "int"),
    }],
    stages: [quick.EACH_SCALAR],
  }),
  run({ rest, radix: base, endian, signed }, input, call) {
    const radix = typeof base === "bigint" ? Number(base) : 10;
    if (radix < 2 || radix > 36) throw typeMismatch("the radix must be from 2 to 36", call.spanOf("radix"));
    const isLittle = endian === undefined || isLittleEndian(endian, call);
    return mapCells(input, rest, (value) => {
      if (typeof value === "string") return radix === 10 ? readDecimal(value, call.env) : readBased(value, radix);
      if (value instanceof Uint8Array) return readBytes(value, isLittle, signed);
      const whole = wholeOf(value);
      return radix !== 10 && typeof value !== "object" ? readBased(String(whole), radix) : whole;
    });
  },
});

function wholeOf(value: Value): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value === "number") return truncatedInt(value);
  if (value instanceof DateTime) {
    if (fitsInt(value.ns)) return value.ns;
    throw incorrectValue("only a date from 1677 to 2262 fits in an int of nanoseconds");
  }
  const stored = storedInt(value);
  if (stored === undefined) throw wrongInput("a number, a string, a bool, a size, a duration, a date or binary", value);
  return stored;
}

function readDecimal(written: string, env: Env): bigint {
  // Going through a float is much faster than parsing a bigint.
  if (written.length <= EXACT_DIGITS && DECIMAL.test(written)) return BigInt(Number(written));
  const text = written.trim();
  if (Object.hasOwn(PREFIXES, text.slice(0, 2))) return readBased(text, 10);
  const digits = ungrouped(text, env);
  if (DECIMAL.test(digits)) return checkedInt(BigInt(digits));
  const float = floatIn(text);
  if (float === undefined) throw unreadable(written, "int");
  return truncatedInt(float);
}

/** A prefix such as `0x` overrides the radix. */
function readBased(written: string, givenRadix: number): bigint {
  const [, prefix, sign, digits = ""] = /^(0[box])?([+-]?)([\da-zA-Z]+)$/.exec(written.trim()) ?? [];
  const radix = PREFIXES[prefix] ?? givenRadix;
  let value = 0n;
  for (const digit of digits || "?") {
    const worth = parseInt(digit, radix);
    value = value * BigInt(radix) + BigInt((sign === "-" ? -worth : worth) || 0);
    if (Number.isNaN(worth)) throw unreadable(written, "int", `It is not a number in base ${radix}.`);
    if (!fitsInt(value)) throw unreadable(written, "int", "It does not fit in 64 bits.");
  }
  return value;
}

function readBytes(bytes: Uint8Array, isLittle: boolean, isSigned: boolean): bigint {
  if (bytes.length > 8) throw incorrectValue(`an int has at most 8 bytes, but got ${bytes.length}`);
  const value = (isLittle ? bytes.toReversed() : bytes).reduce((total, byte) => total << 8n | BigInt(byte), 0n);
  if (isSigned) return BigInt.asIntN(bytes.length * 8, value);
  if (fitsInt(value)) return value;
  throw incorrectValue("these bytes are too large for an int; `--signed` reads them as a negative one");
}
