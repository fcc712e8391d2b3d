import { command } from "../../engine/runtime/mod.ts";
import { collect, incorrectValue } from "../../engine/values/mod.ts";
import { asText } from "../strings/_text.ts";
import { DECODER } from "./_radix.ts";

export default command({
  name: "decode hex",
  summary: "Read hexadecimal digits, in either case, as bytes.",
  ...DECODER,
  examples: [{ about: "Read a colour", code: "'ff8C00' | decode hex", gives: "0x[ff 8c 00]" }],
  run(_, input) {
    const text = asText(collect(input));
    const stray = /[^\da-f]/iu.exec(text);
    if (stray) throw incorrectValue(`'${stray[0]}', at ${stray.index}, is not a hexadecimal digit`);
    if (text.length % 2 === 1) throw incorrectValue("the number of digits is odd");
    return Uint8Array.fromHex(text);
  },
});
