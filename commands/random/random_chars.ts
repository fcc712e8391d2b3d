import { command } from "../../engine/runtime/mod.ts";
import { ByteStream, encodeUtf8 } from "../../engine/values/mod.ts";
import { askedLength, randomBelow, randomChunks } from "../../engine/lib/random/mod.ts";

const ALPHABET = encodeUtf8("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789");

// Bytes from here up would favour the start of the alphabet.
const EVEN_LIMIT = 256 - 256 % ALPHABET.length;

export default command({
  name: "random chars",
  summary: "Make a string of random ASCII letters and digits.",
  searchTerms: ["string", "token"],
  io: [["nothing", "string"]],
  flags: { length: ["oneof<int, filesize>", "How many characters; 25 if not given.", "l"] },
  examples: [
    { about: "Make a short id", code: "random chars --length 8 | str length", gives: "8" },
    { about: "Make a name that is unlikely to be taken", code: "$'job-(random chars)'" },
  ],
  run({ length = 25n }, _, call) {
    const count = askedLength(length, call.spanOf("length"));
    return new ByteStream(randomChunks(count).map((chunk) => chunk.map(character)), "string", count);
  },
});

function character(byte: number): number {
  return ALPHABET[byte < EVEN_LIMIT ? byte % ALPHABET.length : Number(randomBelow(BigInt(ALPHABET.length)))];
}
