import { encodingNamed, guessEncoding, markedEncoding } from "../../engine/lib/text/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { bytesOf, type ByteStream, tryDecodeUtf8 } from "../../engine/values/mod.ts";

export default command({
  name: "decode",
  summary: "Read bytes as text in some encoding.",
  details: "Encodings have the names of the WHATWG Encoding Standard, such as utf-8, utf-16be, latin1 and shift_jis. " +
    "A byte-order mark overrides the name, and bytes that are not valid become U+FFFD.",
  searchTerms: ["text", "encoding", "charset", "iconv"],
  io: [["binary", "string"]],
  optional: { encoding: ["string", "The encoding. Without it, the encoding is guessed."] },
  isConst: true,
  examples: [
    { about: "Read Latin-1", code: "0x[6f 6c e9] | decode latin1", gives: "'olé'" },
    { about: "Read UTF-8", code: "0x[6f 6c c3 a9] | decode", gives: '"olé"' },
    { about: "Read UTF-16", code: "0x[68 00 69 00] | decode utf-16le", gives: '"hi"' },
  ],
  run({ encoding }, input, call) {
    const bytes = bytesOf(input as Uint8Array | ByteStream);
    const named = encoding === undefined ? undefined : encodingNamed(encoding, call.spanOf("encoding"));
    const known = markedEncoding(bytes) ?? named;
    if (known !== undefined) return new TextDecoder(known).decode(bytes);
    return tryDecodeUtf8(bytes) ?? new TextDecoder(guessEncoding(bytes)).decode(bytes);
  },
});
