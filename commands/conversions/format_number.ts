import { checkedInt, floatBits } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { collect, isNumber, plainFloatText, Rec, wrongInput } from "../../engine/values/mod.ts";

export default command({
  name: "format number",
  summary: "Write a number in several bases and notations.",
  details: "The binary, octal and hex forms show the number's 64 bits.",
  searchTerms: ["hex", "octal", "binary", "scientific"],
  io: [["number", "record"]],
  flags: { "no-prefix": ["switch", "Leave out 0b, 0o and 0x.", "n"] },
  examples: [
    { about: "In hex", code: "255 | format number | get lowerhex", gives: "'0xff'" },
    { about: "As file permissions", code: "420 | format number --no-prefix | get octal", gives: "'644'" },
    { about: "Write a number in binary", code: "10 | format number | get binary", gives: '"0b1010"' },
  ],
  run({ noPrefix }, input) {
    const value = collect(input);
    if (!isNumber(value)) throw wrongInput("a number", value);
    const bits = typeof value === "number" ? floatBits(value) : BigInt.asUintN(64, checkedInt(value));
    const prefixed = (prefix: string, digits: string): string => noPrefix ? digits : prefix + digits;
    const display = typeof value === "number" ? plainFloatText(value) : String(value);
    const scientific = scientificText(display);
    return Rec.of({
      debug: typeof value === "number" ? debugText(value, display, scientific) : display,
      display,
      binary: prefixed("0b", bits.toString(2)),
      lowerexp: scientific,
      upperexp: scientific.replace("e", "E"),
      lowerhex: prefixed("0x", bits.toString(16)),
      upperhex: prefixed("0x", bits.toString(16).toUpperCase()),
      octal: prefixed("0o", bits.toString(8)),
    });
  },
});

function scientificText(plain: string): string {
  const match = /^(-?)(\d+)\.?(\d*)$/.exec(plain);
  if (!match) return plain;
  const [, sign, whole, fraction] = match;
  const first = (whole + fraction).search(/[1-9]/);
  if (first < 0) return `${sign}0e0`;
  const digits = (whole + fraction).slice(first).replace(/0+$/, "");
  return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${whole.length - first - 1}`;
}

function debugText(value: number, plain: string, scientific: string): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return scientific;
  return Number.isInteger(value) ? `${plain}.0` : plain;
}
