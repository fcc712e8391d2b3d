import { type Command, command } from "../../engine/runtime/mod.ts";
import { describeData, mapItems, typeMismatch, wrongInput } from "../../engine/values/mod.ts";
import type { Naming } from "../formats/_radix.ts";
import { BITS_IO } from "./_bits.ts";

const ORDERS = ["native", "little", "big"];

/** A command that combines its input with an argument, bit by bit. */
export function logicCommand(
  { ints, bytes, ...naming }: Naming & { ints(a: bigint, b: bigint): bigint; bytes(a: number, b: number): number },
): Command {
  return command({
    ...naming,
    searchTerms: ["logic", "bitwise"],
    io: BITS_IO,
    required: { target: ["oneof<binary, int>", "The other operand, of the same type as the input."] },
    flags: { endian: ["string", "How to line up binary data of unequal length: native, little or big.", "e"] },
    choices: { endian: ORDERS },
    keepsMetadata: true,
    run({ target, endian = "native" }, input, call) {
      if (!ORDERS.includes(endian)) throw typeMismatch("must be native, little or big", call.spanOf("endian"));
      const padded = (data: Uint8Array, length: number): Uint8Array => {
        const whole = new Uint8Array(length);
        whole.set(data, endian === "big" ? length - data.length : 0);
        return whole;
      };
      return mapItems(input, (item) => {
        if (typeof item === "bigint" && typeof target === "bigint") return ints(item, target);
        if (!(item instanceof Uint8Array && target instanceof Uint8Array)) throw wrongInput(describeData(target), item);
        const length = Math.max(item.length, target.length);
        const other = padded(target, length);
        return padded(item, length).map((byte, index) => bytes(byte, other[index]));
      });
    },
  });
}
