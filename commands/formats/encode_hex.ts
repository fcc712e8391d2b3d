import { command } from "../../engine/runtime/mod.ts";
import { bytesToEncode, ENCODER } from "./_radix.ts";

export default command({
  name: "encode hex",
  summary: "Write text or bytes as hexadecimal digits.",
  ...ENCODER,
  flags: { lower: ["switch", "Use lower-case letters."] },
  examples: [{ about: "Show the bytes of a letter", code: "'é' | encode hex", gives: "'C3A9'" }],
  run({ lower }, input) {
    const digits = bytesToEncode(input).toHex();
    return lower ? digits : digits.toUpperCase();
  },
});
