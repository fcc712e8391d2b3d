import { type Command, command } from "../../engine/runtime/mod.ts";
import { describeData, mapItems, wrongInput } from "../../engine/values/mod.ts";
import { ENDIAN_CHOICES, isLittleEndian } from "../_endian.ts";
import type { OwnFacts } from "../_families.ts";
import { BITS_IO } from "./_bits.ts";

/** A command that combines its input with an argument, bit by bit. */
export function logicCommand(
  { ints, bytes, ...facts }: OwnFacts & { ints(a: bigint, b: bigint): bigint; bytes(a: number, b: number): number },
): Command {
  return command({
    ...facts,
    searchTerms: ["logic", "bitwise"],
    io: BITS_IO,
    required: { target: ["oneof<binary, int>", "The other operand, of the same type as the input."] },
    flags: { endian: ["string", "How to line up binary data of unequal length: native, little or big.", "e"] },
    choices: ENDIAN_CHOICES,
    keepsMetadata: true,
    // The operation on bytes serves for any 32 bits.
    optimiser: (quick) => ({ shortcuts: [{ args: ["target"], ...quick.onTwoInts(quick.bitwise(bytes)) }] }),
    run({ target, endian = "native" }, input, call) {
      const isLittle = isLittleEndian(endian, call);
      const padded = (data: Uint8Array, length: number): Uint8Array => {
        const whole = new Uint8Array(length);
        whole.set(data, isLittle ? 0 : length - data.length);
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
