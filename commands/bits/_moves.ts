import { type Command, command } from "../../engine/runtime/mod.ts";
import { fitsInt, genericError, incorrectValue } from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import type { OwnFacts } from "../_families.ts";
import { askedWidth, BITS_IO, mapBits, smallestWidth, WORD_FLAGS, wrap } from "./_bits.ts";

interface Move extends OwnFacts {
  readonly direction: "left" | "right";
  /** Whether the bits that leave one end come back at the other. */
  readonly rotates: boolean;
}

/** A command that shifts or rotates bits. */
export function moveCommand({ direction, rotates, ...facts }: Move): Command {
  return command({
    ...facts,
    details: rotates
      ? "An int has the smallest size that holds it, unless --number-bytes gives one."
      : "An int has 8 bytes, unless --number-bytes gives another size.",
    searchTerms: [rotates ? "rotate" : "shift", direction],
    io: BITS_IO,
    required: { bits: ["int", "How many places to move the bits."] },
    flags: WORD_FLAGS,
    keepsMetadata: true,
    run({ bits, signed, numberBytes }, input, call) {
      const count = countOf(bits, "bits", call);
      const asked = askedWidth(numberBytes, call);
      const checkCount = (most: number): void => {
        if (count > most) throw incorrectValue(`can move at most ${most} places here`, call.spanOf("bits"));
      };
      const moveInt = (int: bigint): bigint => {
        const isSigned = signed || int < 0n;
        const width = asked ?? (rotates ? smallestWidth(int, isSigned) : 64);
        checkCount(rotates ? width : width - 1);
        const word = wrap(int, width, isSigned && !rotates);
        const back = rotates ? BigInt(width - count) : undefined;
        const moved = direction === "left"
          ? word << bits | (back === undefined ? 0n : word >> back)
          : word >> bits | (back === undefined ? 0n : word << back);
        const result = wrap(moved, width, isSigned);
        if (fitsInt(result)) return result;
        throw genericError("The result does not fit in an int.", `it is ${result}`, undefined, "Try --signed.");
      };
      return mapBits(input, moveInt, (bytes) => {
        checkCount(bytes.length * 8);
        return moveBytes(bytes, direction === "left" ? count : -count, rotates);
      });
    },
  });
}

function moveBytes(bytes: Uint8Array, leftwards: number, rotates: boolean): Uint8Array {
  const whole = Math.floor(leftwards / 8);
  const part = leftwards - whole * 8;
  const byteAt = (index: number): number => bytes[rotates ? (index + bytes.length) % bytes.length : index] ?? 0;
  return bytes.map((_, index) => byteAt(index + whole) << part | byteAt(index + whole + 1) >> 8 - part);
}
