// The bits that numbers are stored as, for the conversions to and from binary data.
import { checkedInt } from "./numbers.ts";
import { Duration, Filesize, type Value } from "../../values/mod.ts";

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
