// Text with escape sequences in it. Offsets count only what is shown.
import { ESCAPE_SEQUENCE, stripEscapes } from "../render/escapes.ts";
import { paint, RESET, type Style } from "../render/style.ts";
import { fittingStart, lineWidth, padEnd } from "../render/width.ts";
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

/** Cuts a line down to `width` columns, ending in `ellipsis` if anything is lost. */
export function clip(styled: string, width: number, ellipsis: string = "…"): string {
  if (lineWidth(styled) <= width) return styled;
  const suffix = width >= ellipsis.length ? ellipsis : "";
  return splitStyled(styled, fittingStart(stripEscapes(styled), Math.max(0, width - suffix.length)).length)[0] + suffix;
}

/** A line of exactly `width` columns. */
export function fit(styled: string, width: number): string {
  return padEnd(clip(styled, width), width);
}

/** Plain text on one line. */
export function oneLine(text: string): string {
  return harmless(stripEscapes(text).replace(/\r?\n|\t/g, " "));
}

/** Shows control characters as their pictures, one for one, so that they cannot act on the terminal. */
export function harmless(text: string): string {
  return text.replace(
    /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g,
    (control) => control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
  );
}

/** Breaks plain text into lines of at most `width` columns, between words where it can. */
export function wrapWords(text: string, width: number): string[] {
  const lines: string[] = [];
  for (let rest of text.split("\n")) {
    while (lineWidth(rest) > width) {
      const fitting = fittingStart(rest, width) || [...rest][0];
      const space = rest.lastIndexOf(" ", fitting.length);
      lines.push(space > 0 ? rest.slice(0, space) : fitting);
      rest = rest.slice(space > 0 ? space + 1 : fitting.length);
    }
    lines.push(rest);
  }
  return lines;
}

/** Lines inside a border, which may carry a title. `width` is that of the inside. */
export function boxed(lines: readonly string[], width: number, title: string = ""): string[] {
  const heading = clip(title && ` ${title} `, width);
  return [
    `╭${heading}${"─".repeat(Math.max(0, width - lineWidth(heading)))}╮`,
    ...lines.map((line) => `│${fit(line, width)}│`),
    `╰${"─".repeat(Math.max(0, width))}╯`,
  ];
}

/** The first of `height` visible items, moved no further from `top` than it takes to show `index`. */
export function scrolledTo(index: number, top: number, height: number): number {
  return Math.min(index, Math.max(top, index - height + 1));
}
