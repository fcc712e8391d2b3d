// What the `bits` commands share.
import type { Call, Command } from "../../engine/runtime/mod.ts";
import { type Data, mapItems, unsupportedInput, type Value, wrongInput } from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";

export const BITS_IO: Command["io"] = [
  ["int", "int"],
  ["binary", "binary"],
  ["list<int>", "list<int>"],
  ["list<binary>", "list<binary>"],
];

export const WORD_FLAGS = {
  signed: ["switch", "Treat an int as signed even when it is not negative.", "s"],
  "number-bytes": ["int", "The size of an int in bytes: 1, 2, 4 or 8.", "n"],
} as const;

const WIDTHS = [8, 16, 32, 64];

export function mapBits(input: Data, ofInt: (int: bigint) => Value, ofBytes: (bytes: Uint8Array) => Value): Data {
  return mapItems(input, (item) => {
    if (typeof item === "bigint") return ofInt(item);
    if (item instanceof Uint8Array) return ofBytes(item);
    throw wrongInput("int or binary", item);
  });
}

/** The width in bits that `--number-bytes` asks for. */
export function askedWidth(numberBytes: bigint | undefined, call: Call): number | undefined {
  const bytes = countOf(numberBytes, "numberBytes", call);
  if (bytes === undefined || WIDTHS.includes(bytes * 8)) return bytes && bytes * 8;
  throw unsupportedInput("the size must be 1, 2, 4 or 8", call.spanOf("numberBytes"));
}

export function wrap(int: bigint, width: number, isSigned: boolean): bigint {
  return isSigned ? BigInt.asIntN(width, int) : BigInt.asUintN(width, int);
}

export function smallestWidth(int: bigint, isSigned: boolean): number {
  return WIDTHS.find((width) => wrap(int, width, isSigned) === int) ?? 64;
}
