// How many columns of a terminal a text takes.
import { lazy, pollInterrupt } from "../base/mod.ts";
import { stripEscapes } from "./escapes.ts";

const unusual = lazy("engine/render/unusual_width.ts");

const NOT_SIMPLE = /[^ -~]/;
const JOINS_EMOJI = /\u200d|\ufe0f|[\u{1f3fb}-\u{1f3ff}]/u;
const VARIANT = "\\ufe0f|\\p{Emoji_Modifier}";
const JOINED = "\\u200d\\p{Extended_Pictographic}";
const knownWidths = new Map<number, number>([[0x274e, 2]]);
let emojiSequence: RegExp | undefined;

/** Whether each character is printable ASCII, and so one column wide. */
export function isSimple(text: string): boolean {
  return !NOT_SIMPLE.test(text);
}

/** The width of one code point. Control characters have none. */
export function charWidth(code: number): number {
  if (code < 0x300) return code < 0x20 || (code >= 0x7f && code < 0xa0) || code === 0xad ? 0 : 1;
  if (code < 0x370 || (code >= 0x1160 && code < 0x1200)) return 0;
  if (code < 0x483 || (code >= 0x2010 && code < 0x2028) || (code >= 0x2500 && code < 0x25fd)) return 1;
  if ((code > 0x3040 && code < 0x3097) || (code >= 0x30a0 && code < 0x3100)) return 2;
  if ((code >= 0x4e00 && code < 0xa000) || (code >= 0xac00 && code < 0xd7a4)) return 2;
  // Nerd Fonts keep their icons in the ranges for private use.
  if ((code >= 0xe000 && code < 0xf900) || code >= 0xf0000) return 1;
  let width = knownWidths.get(code);
  if (width === undefined) {
    const isFlagHalf = code >= 0x1f1e6 && code <= 0x1f1ff;
    knownWidths.set(code, width = isFlagHalf ? 1 : unusual().unusualWidth(code));
  }
  return width;
}

/** The width of one line. Escape sequences take no room, other controls one column, and a joined emoji two. */
export function lineWidth(line: string): number {
  if (isSimple(line)) return line.length;
  let text = stripEscapes(line);
  if (JOINS_EMOJI.test(text)) {
    emojiSequence ??= new RegExp(`\\p{Emoji}(?:${VARIANT}|(?=${JOINED}))(?:${JOINED}(?:${VARIANT})?)*`, "gu");
    text = text.replace(emojiSequence, "  ");
  }
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    pollInterrupt();
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    width += code < 0xa0 ? 1 : charWidth(code);
  }
  return width;
}

/** The width of the widest line. */
export function textWidth(text: string): number {
  if (isSimple(text)) return text.length;
  let widest = 0;
  for (const line of text.split("\n")) widest = Math.max(widest, lineWidth(line));
  return widest;
}

/** The longest start of a plain line that fits in `width`. */
export function fittingStart(line: string, width: number): string {
  if (isSimple(line)) return line.slice(0, width);
  let end = 0;
  for (const character of line) {
    pollInterrupt();
    width -= charWidth(character.codePointAt(0)!);
    if (width < 0) break;
    end += character.length;
  }
  return line.slice(0, end);
}

export function padEnd(line: string, width: number): string {
  return line + " ".repeat(Math.max(0, width - lineWidth(line)));
}

export function padStart(line: string, width: number): string {
  return " ".repeat(Math.max(0, width - lineWidth(line))) + line;
}
