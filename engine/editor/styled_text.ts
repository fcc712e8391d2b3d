// Text with escape sequences in it. Offsets count only what is shown.
import { ESCAPE_SEQUENCE, stripEscapes } from "../render/escapes.ts";
import { paint, RESET, type Style } from "../render/style.ts";
import type { Extent } from "./text_units.ts";

const ESCAPE_HERE = new RegExp(ESCAPE_SEQUENCE.source, "y");

/** Runs of text at the even places, and the escape sequences between them at the odd. */
export function splitEscapes(styled: string): string[] {
  const parts: string[] = [];
  let from = 0;
  for (let at = styled.indexOf("\x1b"); at >= 0; at = styled.indexOf("\x1b", from)) {
    ESCAPE_HERE.lastIndex = at;
    ESCAPE_HERE.test(styled);
    parts.push(styled.slice(from, at), styled.slice(at, from = ESCAPE_HERE.lastIndex));
  }
  parts.push(styled.slice(from));
  return parts;
}

/** The style codes in force after `sequence`, given those in force before it. */
export function styleAfter(codes: string, sequence: string): string {
  if (!sequence.endsWith("m") || sequence[1] !== "[") return codes;
  return sequence === RESET || sequence === "\x1b[m" ? "" : codes + sequence;
}

/** The text before and after an offset. Each part stands alone, with the styles that it had. */
export function splitStyled(styled: string, offset: number): [before: string, after: string] {
  const parts = splitEscapes(styled);
  let codes = "";
  let passed = 0;
  for (let index = 0; index < parts.length; passed += parts[index++].length) {
    if (index % 2 === 1) codes = styleAfter(codes, parts[index]);
    else if (offset < parts[index].length) {
      return [styled.slice(0, passed + offset) + (codes && RESET), codes + styled.slice(passed + offset)];
    } else offset -= parts[index].length;
  }
  return [styled, ""];
}

export function restyle(styled: string, [start, end]: Extent, style: Style): string {
  const [head, tail] = splitStyled(styled, end);
  const [before, inside] = splitStyled(head, start);
  return before + paint(stripEscapes(inside), style) + tail;
}

/** Plain text in `style`, with the characters at the `marked` offsets in `markStyle`. */
export function withMarks(text: string, marked: readonly number[], style: Style, markStyle: Style): string {
  const isMarked = new Set(marked);
  let shown = "";
  for (let start = 0, end = 1; start < text.length; end++) {
    const isInsideCharacter = text.codePointAt(end - 1)! > 0xffff;
    if (end < text.length && (isInsideCharacter || isMarked.has(end) === isMarked.has(start))) continue;
    shown += paint(text.slice(start, end), isMarked.has(start) ? markStyle : style);
    start = end;
  }
  return shown;
}

/** Plain text on one line. */
export function oneLine(text: string): string {
  return withControlPictures(stripEscapes(text).replace(/\r?\n|\t/g, " "));
}

/** Shows control characters as their pictures, one for one, so that they cannot act on the terminal. */
export function withControlPictures(text: string): string {
  return text.replace(
    /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g,
    (control) => control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
  );
}
