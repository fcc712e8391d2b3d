import { concatBytes } from "../values/mod.ts";
import type { Palette } from "./palette.ts";
import { paint } from "./style.ts";

const ROW = 16;
const KINDS = ["null_char", "printable", "whitespace", "ascii_other", "non_ascii"] as const;

function kindAndGlyph(byte: number): [kind: typeof KINDS[number], glyph: string] {
  if (byte === 0) return ["null_char", "0"];
  if (byte > 32 && byte < 127) return ["printable", String.fromCharCode(byte)];
  if ([9, 10, 12, 13, 32].includes(byte)) return ["whitespace", byte === 32 ? " " : "_"];
  return byte < 128 ? ["ascii_other", "•"] : ["non_ascii", "×"];
}

/** A heading, then rows of sixteen bytes in hex and as text. `length` is undefined where it is not known. */
export function* hexDump(
  chunks: Iterable<Uint8Array>,
  length: number | undefined,
  palette?: Palette,
): Generator<string> {
  const coloured = (text: string, kind: string): string => paint(text, palette?.style(`binary_${kind}`) ?? "");
  const bytes = Array.from({ length: 256 }, (_, byte) => {
    const [kind, glyph] = kindAndGlyph(byte);
    return { digits: coloured(byte.toString(16).padStart(2, "0"), kind), glyph: coloured(glyph, kind) };
  });
  let offset = 0;
  const rowOf = (row: Uint8Array): string => {
    let digits = "";
    let glyphs = "";
    for (let column = 0; column < ROW; column++) {
      digits += (column % 4 === 0 ? "  " : " ") + (column < row.length ? bytes[row[column]].digits : "  ");
      if (column < row.length) glyphs += bytes[row[column]].glyph;
    }
    const address = paint(offset.toString(16).padStart(8, "0"), palette ? "36" : "");
    offset += row.length;
    return `${address}: ${digits}   ${glyphs}\n`;
  };

  const size = length === undefined ? "unknown (stream)" : `${length} (0x${length.toString(16)}) bytes`;
  yield `Length: ${size}${palette ? ` | ${KINDS.map((kind) => coloured(kind, kind)).join(" ")}` : ""}\n`;
  let held: Uint8Array = new Uint8Array();
  for (const chunk of chunks) {
    held = concatBytes([held, chunk]);
    while (held.length >= ROW) {
      let text = "";
      for (; held.length >= ROW && text.length < 65_536; held = held.subarray(ROW)) {
        text += rowOf(held.subarray(0, ROW));
      }
      yield text;
    }
  }
  if (held.length > 0) yield rowOf(held);
}
