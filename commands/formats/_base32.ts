import { type Command, command } from "../../engine/runtime/mod.ts";
import { bytesToEncode, decodeExactly, DECODER, ENCODER, type Naming } from "./_radix.ts";

type Encode = (bytes: Uint8Array, options: { padding: boolean }) => string;

export function base32Encoder({ encode, ...naming }: Naming & { encode: Encode }): Command {
  return command({
    ...naming,
    ...ENCODER,
    flags: { nopad: ["switch", "Leave out the `=` padding."] },
    run: ({ nopad }, input) => encode(bytesToEncode(input), { padding: !nopad }),
  });
}

export function base32Decoder(
  { encode, decode, ...naming }: Naming & { encode: Encode; decode(text: string): Uint8Array },
): Command {
  return command({
    ...naming,
    ...DECODER,
    flags: { nopad: ["switch", "Expect no `=` padding."] },
    run: ({ nopad }, input) => decodeExactly(input, "base 32", decode, (bytes) => encode(bytes, { padding: !nopad })),
  });
}
