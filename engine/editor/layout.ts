// Fitting lines into the room that there is.
import { stripEscapes } from "../render/escapes.ts";
import { fittingStart, lineWidth, padEnd } from "../render/width.ts";
import { splitStyled } from "./styled_text.ts";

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
