// Where a motion leads, and what a text object covers.
import {
  adjacentLine,
  type Extent,
  firstNonBlank,
  lineEnd,
  lineStart,
  nextGrapheme,
  previousGrapheme,
  type WordKind,
  wordsOf,
} from "./text_units.ts";

export type Motion =
  | { readonly by: "grapheme" | "line" | "line_edge" | "buffer_edge"; readonly forward: boolean }
  | { readonly by: "word"; readonly forward: boolean; readonly kind: WordKind; readonly edge: "start" | "end" }
  | { readonly by: "find"; readonly forward: boolean; readonly character: string; readonly before: boolean }
  | { readonly by: "non_blank" }
  | { readonly by: "offset"; readonly offset: number };

export type TextObject = "word" | "bigword" | "brackets" | "quote" | readonly [open: string, close: string];

const BRACKETS = [["(", ")"], ["[", "]"], ["{", "}"]] as const;
const QUOTES = [['"', '"'], ["'", "'"], ["`", "`"]] as const;

export function wordMotion(forward: boolean, kind: WordKind, edge: "start" | "end"): Motion {
  return { by: "word", forward, kind, edge };
}

/** Whether an operator takes in the grapheme that the motion lands on. */
export function isInclusive(motion: Motion, isBlockCursor: boolean): boolean {
  return motion.by === "find" ? motion.forward : motion.by === "word" && motion.edge === "end" && isBlockCursor;
}

/** Undefined where a search finds nothing. A block cursor stops on the last grapheme of a word, and a bar after it. */
export function targetOf(text: string, from: number, motion: Motion, isBlockCursor: boolean): number | undefined {
  switch (motion.by) {
    case "grapheme":
      return motion.forward ? nextGrapheme(text, from) : previousGrapheme(text, from);
    case "line":
      return adjacentLine(text, from, motion.forward);
    case "line_edge":
      return motion.forward ? lineEnd(text, from) : lineStart(text, from);
    case "buffer_edge":
      return motion.forward ? text.length : 0;
    case "non_blank":
      return firstNonBlank(text, from);
    case "offset":
      return motion.offset >= text.length ? text.length : previousGrapheme(text, Math.max(motion.offset, 0) + 1);
    case "word": {
      const stops = wordsOf(text, motion.kind)
        .map(([start, end]) => motion.edge === "start" ? start : isBlockCursor ? previousGrapheme(text, end) : end);
      return motion.forward
        ? stops.find((stop) => stop > from) ?? text.length
        : stops.findLast((stop) => stop < from) ?? 0;
    }
    case "find": {
      const { character, forward, before } = motion;
      const found = forward
        ? text.indexOf(character, nextGrapheme(text, from))
        : text.slice(0, from).lastIndexOf(character);
      if (found < 0) return undefined;
      return !before ? found : forward ? previousGrapheme(text, found) : nextGrapheme(text, found);
    }
  }
}

/** The object at the cursor or, for a pair, the next one. `around` takes in its delimiters or the blanks beside it. */
export function extentOf(text: string, cursor: number, object: TextObject, around: boolean): Extent | undefined {
  if (object === "word" || object === "bigword") {
    return wordExtent(text, cursor, object === "word" ? "word" : "big", around);
  }
  const delimiters = object === "brackets" ? BRACKETS : object === "quote" ? QUOTES : [object];
  const pairs = delimiters.flatMap(([open, close]) => pairsIn(text, open, close)).sort((a, b) => a[0] - b[0]);
  const pair = pairs.findLast(([start, end]) => start <= cursor && cursor <= end) ??
    pairs.find(([start]) => start > cursor);
  if (!pair) return undefined;
  return around ? [pair[0], nextGrapheme(text, pair[1])] : [nextGrapheme(text, pair[0]), pair[1]];
}

/** The partner of the first bracket at or after the cursor. */
export function matchingBracket(text: string, cursor: number): number | undefined {
  const partners = BRACKETS.flatMap(([open, close]) => pairsIn(text, open, close)).flatMap((
    [a, b],
  ) => [[a, b], [b, a]]);
  return partners.sort((a, b) => a[0] - b[0]).find(([place]) => place >= cursor)?.[1];
}

function pairsIn(text: string, open: string, close: string): Extent[] {
  const pairs: Extent[] = [];
  const opened: number[] = [];
  for (let offset = 0; offset < text.length; offset++) {
    if (opened.length > 0 && text.startsWith(close, offset)) pairs.push([opened.pop()!, offset]);
    else if (text.startsWith(open, offset)) opened.push(offset);
  }
  return pairs;
}

function wordExtent(text: string, cursor: number, kind: WordKind, around: boolean): Extent {
  const words = wordsOf(text, kind);
  const word = words.find(([start, end]) => start <= cursor && cursor < end);
  const blanksFrom = (offset: number): number => offset + /^[ \t]*/.exec(text.slice(offset))![0].length;
  const blanksUpTo = (offset: number): number => text.slice(0, offset).replace(/[ \t]+$/, "").length;
  if (!word) {
    const end = blanksFrom(cursor);
    return [blanksUpTo(cursor), around ? words.find(([start]) => start === end)?.[1] ?? end : end];
  }
  if (!around) return word;
  return blanksFrom(word[1]) > word[1] ? [word[0], blanksFrom(word[1])] : [blanksUpTo(word[0]), word[1]];
}
