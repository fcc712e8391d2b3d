// The three ways in which `detect columns` cuts lines into cells.
import { charWidth } from "../width.ts";

export type Cutter = (line: string) => string[];

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const SPECIAL = /["'`([{]/;
const RULE = /^\s*[-+=|\u2500-\u257f]*\s*$/;
const BARS = /[|│┃║]/g;
const FRAME = /^[|│┃║] ?| ?[|│┃║]$/g;
const SAMPLED_LINES = 128;

/** Cuts at white space, except inside quotes and brackets. */
export function cutAtSpaces(line: string): string[] {
  if (!SPECIAL.test(line)) return wordsOf(line);
  const cells = [""];
  const open: string[] = [];
  let quote: string | undefined;
  for (const character of line) {
    if (quote) quote = character === quote ? undefined : quote;
    else if ("\"'`".includes(character)) quote = character;
    else if (character in CLOSERS) open.push(CLOSERS[character]);
    else if (character === open.at(-1)) open.pop();
    else if (open.length === 0 && /\s/.test(character)) {
      cells.push("");
      continue;
    }
    cells[cells.length - 1] += character;
  }
  return cells.filter((cell) => cell !== "");
}

/** The lines of a drawn table, without its rules and its outer bars. */
export function withoutBorders(lines: readonly string[]): string[] {
  return lines.filter((line) => !RULE.test(line)).map((line) => line.trim().replace(FRAME, ""));
}

/** For a drawn table: cuts between words if the header has bars between its names, and else where the names begin. */
export function boxCutter(header: string): Cutter {
  if (header.search(BARS) >= 0) {
    const words = (line: string): string[] => wordsOf(line.replace(BARS, " "));
    const names = words(header);
    return (line) => {
      const cells = words(line);
      return names.map((_, column) => cells[column] ?? "");
    };
  }
  const starts = Array.from(header.matchAll(/\S+/g), ({ index }) => Array.from(header.slice(0, index)).length);
  return (line) => {
    const characters = Array.from(line);
    return starts.map((start, column) => characters.slice(column && start, starts[column + 1]).join("").trim());
  };
}

/** Cuts where the header has a gap that the lines below it share. */
export function widthCutter(lines: readonly string[]): Cutter {
  const gaps = sharedGaps(lines.slice(0, SAMPLED_LINES).map((line) => screenCells(line.trimEnd())));
  return (line) => {
    const cells = screenCells(line);
    let start = 0;
    return [...gaps, Infinity].map((gap, column) => {
      const end = Math.max(start, nearestSpace(cells, gap, gaps[column + 1]));
      return cells.slice(start, start = end).join("").trim();
    });
  };
}

function wordsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

/** One string for each column of the screen: a wide character is followed by an empty one. */
function screenCells(line: string): string[] {
  return Array.from(line).flatMap((character) =>
    charWidth(character.codePointAt(0)!) === 2 ? [character, ""] : character
  );
}

/** In each gap of the header, the last place where the most lines have a space. */
function sharedGaps([header, ...rows]: readonly string[][]): number[] {
  const outline = header.map((cell) => cell === " " ? " " : "x").join("");
  return Array.from(outline.matchAll(/(?<=x) +/g)).flatMap(({ 0: gap, index }) => {
    const counts = Array.from(gap, (_, offset) => rows.filter((row) => row[index + offset] === " ").length);
    const most = counts.reduce((a, b) => Math.max(a, b));
    return most > 0 ? [index + counts.lastIndexOf(most)] : [];
  });
}

/** A word that lies across a gap stays in the left cell, unless it ends just at the next gap. */
function nearestSpace(cells: readonly string[], gap: number, nextGap: number | undefined): number {
  const after = cells.indexOf(" ", gap);
  if (after < 0) return cells.length;
  return after === nextGap ? Math.max(0, cells.lastIndexOf(" ", gap)) : after;
}
