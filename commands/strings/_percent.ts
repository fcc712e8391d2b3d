// Percent-encoding, as URLs use it.
import { ByteWriter } from "../../engine/values/byte_writer.ts";

const HEX = Array.from({ length: 256 }, (_, byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`);

/** Escapes every byte but the ASCII characters that `kept` matches. */
export function percentEncode(bytes: Uint8Array, kept: RegExp): string {
  let text = "";
  for (const byte of bytes) {
    const character = String.fromCharCode(byte);
    text += kept.test(character) ? character : HEX[byte];
  }
  return text;
}

/** A `%` that two hex digits do not follow stands for itself. */
export function percentDecode(text: string): Uint8Array {
  const writer = new ByteWriter();
  text.split(/%([\da-f]{2})/i).forEach((part, index) =>
    index % 2 ? writer.byte(parseInt(part, 16)) : writer.text(part)
  );
  return writer.take();
}
