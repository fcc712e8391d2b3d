// The boundaries of graphemes, words and lines. Offsets count UTF-16 units.

/** `unicode` words keep `it's` and `a.b` whole, as emacs mode does; `word` and `big` are vi's `w` and `W`. */
export type WordKind = "unicode" | "word" | "big";

export type Extent = readonly [start: number, end: number];

const LETTER = String.raw`[\p{L}\p{N}\p{M}_]`;
const JOINER = String.raw`(?<=\p{L})[.':’](?=\p{L})|(?<=\p{N})[.,;'](?=\p{N})`;
const WORD_SOURCES: Readonly<Record<WordKind, string>> = {
  unicode: String.raw`${LETTER}+(?:(?:${JOINER})${LETTER}+)*|\S`,
  word: String.raw`${LETTER}+|(?:(?!${LETTER})\S)+`,
  big: String.raw`\S+`,
};

// Characters below this code point never join a neighbour in one grapheme, so they need no `Intl.Segmenter`.
const FIRST_COMBINING = 0x300;
/** Nor do the arrows, boxes, icons and plain emoji that prompts are made of. This matches all other characters. */
const MAY_JOIN =
  /[^\0-\u02ff\u2010-\u2027\u2100-\u2bff\ue000-\uf8ff\u{1f300}-\u{1f3fa}\u{1f400}-\u{1faff}\u{f0000}-\u{10ffff}]/u;
let segmenter: Intl.Segmenter | undefined;

function segmentsOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter()).segment(text);
}

export function graphemesOf(text: string): string[] {
  return MAY_JOIN.test(text) ? Array.from(segmentsOf(text), ({ segment }) => segment) : [...text];
}

export function nextGrapheme(text: string, offset: number): number {
  if (offset >= text.length - 1) return text.length;
  if (text.charCodeAt(offset) < FIRST_COMBINING && text.charCodeAt(offset + 1) < FIRST_COMBINING) return offset + 1;
  const { index, segment } = segmentsOf(text).containing(offset)!;
  return index + segment.length;
}

export function previousGrapheme(text: string, offset: number): number {
  if (offset <= 1) return 0;
  return text.charCodeAt(offset - 1) < FIRST_COMBINING ? offset - 1 : segmentsOf(text).containing(offset - 1)!.index;
}

export function wordsOf(text: string, kind: WordKind): Extent[] {
  const words: Extent[] = [];
  const pattern = new RegExp(WORD_SOURCES[kind], "gu");
  for (let match; (match = pattern.exec(text));) {
    pattern.lastIndex = nextGrapheme(text, pattern.lastIndex - 1);
    words.push([match.index, pattern.lastIndex]);
  }
  return words;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export function firstNonBlank(text: string, offset: number): number {
  const start = lineStart(text, offset);
  return start + /^[ \t]*/.exec(text.slice(start))![0].length;
}

/** The same column on the line below or above, or the same place where there is none. */
export function adjacentLine(text: string, offset: number, forward: boolean): number {
  const start = lineStart(text, offset);
  const inTarget = forward ? lineEnd(text, offset) + 1 : start - 1;
  if (inTarget < 0 || inTarget > text.length) return offset;
  const targetStart = lineStart(text, inTarget);
  const column = graphemesOf(text.slice(start, offset)).length;
  return targetStart + graphemesOf(text.slice(targetStart, lineEnd(text, inTarget))).slice(0, column).join("").length;
}
