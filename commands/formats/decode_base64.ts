import { command } from "../../engine/runtime/mod.ts";
import { decodeExactly, DECODER } from "./_radix.ts";

export default command({
  name: "decode base64",
  summary: "Read base 64 as bytes.",
  ...DECODER,
  flags: { url: ["switch", "Expect `-` and `_` for `+` and `/`."], nopad: ["switch", "Expect no `=` padding."] },
  examples: [{ about: "Decode to text", code: "'bnV0cw==' | decode base64 | decode", gives: "'nuts'" }],
  run({ url, nopad }, input) {
    const options = { alphabet: url ? "base64url" : "base64", omitPadding: nopad } as const;
    return decodeExactly(
      input,
      "base 64",
      (text) => Uint8Array.fromBase64(text, options),
      (bytes) => bytes.toBase64(options),
    );
  },
});
