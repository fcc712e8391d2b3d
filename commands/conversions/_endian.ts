import type { Call } from "../../engine/runtime/mod.ts";
import { Duration, Filesize, typeMismatch, type Value } from "../../engine/values/mod.ts";
import { checkedInt } from "../_numbers.ts";

export const ENDIAN_CHOICES = { endian: ["native", "little", "big"] };

// Every machine that Deno runs on is little-endian.
export function isLittleEndian(name: string, call: Call): boolean {
  if (ENDIAN_CHOICES.endian.includes(name)) return name !== "big";
  throw typeMismatch("the byte order must be native, little or big", call.spanOf("endian"));
}

/** The int that an int, a bool, a size or a duration is stored as. */
export function storedInt(value: Value): bigint | undefined {
  if (typeof value === "bigint") return checkedInt(value);
  if (typeof value === "boolean") return BigInt(value);
  return value instanceof Filesize ? value.bytes : value instanceof Duration ? value.ns : undefined;
}

/** The lowest `count` bytes of an int, in two's complement. */
export function intBytes(value: bigint, count: number, isLittle: boolean): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let index = 0; index < count; index++) bytes[index] = Number(BigInt.asUintN(8, value >> BigInt(index * 8)));
  return isLittle ? bytes : bytes.reverse();
}

/** The 64 bits of a float. NaN has many encodings, and gives the usual one. */
export function floatBits(value: number): bigint {
  return Number.isNaN(value) ? 0x7ff8n << 48n : new BigUint64Array(Float64Array.of(value).buffer)[0];
}
