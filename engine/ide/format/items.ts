// Pairs each token with the comments and line breaks that stand before it, so that the code which lays tokens out
// need only say what it would like between them, and cannot lose a comment.
import type { Span } from "../../base/mod.ts";
import { lineStart, type SyntaxTree, type Token } from "../../syntax/mod.ts";
import { type Doc, HARD, trailingComment, widthOf } from "./document.ts";

/** What lies between two tokens. */
export interface Gap {
  readonly hasNewline: boolean;
  /** A comment on the line of the token before, with the lines that carry it on in the same column. */
  readonly trailing: readonly string[];
  /** The comments that have lines to themselves. An empty one is a blank line. */
  readonly lines: readonly string[];
}

export interface Item {
  readonly before: Gap;
  readonly token: Token;
  /** Like all text in a document, it has a character for each byte. */
  readonly text: string;
}

export interface Items {
  readonly items: readonly Item[];
  /** What follows the last item. */
  readonly end: Gap;
  /** The writer spread it over several lines. */
  readonly hasNewline: boolean;
}

export const NO_GAP: Gap = { hasNewline: false, trailing: [], lines: [] };
const NEWLINE_GAP: Gap = { ...NO_GAP, hasNewline: true };
export const SWITCH_OFF = /^#\s*fmt:\s*off\b/;
export const SWITCH_ON = /^#\s*fmt:\s*on\b/;

/** With `startsLine`, no code stands before the first token on its line. */
export function itemsOf(tree: SyntaxTree, tokens: readonly Token[], startsLine: boolean = false): Items {
  const items: Item[] = [];
  let hasNewline = false;
  let gapStart = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.kind === "newline" || token.kind === "comment") {
      hasNewline = true;
      if (token.kind === "comment") index = endOfComment(tree, tokens, index);
      continue;
    }
    const before = gapStart === index ? NO_GAP : gapOf(tree, tokens, gapStart, index, startsLine && gapStart === 0);
    items.push({ before, token, text: tree.bytes(token) });
    gapStart = index + 1;
  }
  return { items, end: gapOf(tree, tokens, gapStart, tokens.length, startsLine && gapStart === 0), hasNewline };
}

/** All from `# fmt: off` to `# fmt: on`, or to the closing bracket, counts as one comment, and so is kept as it is. */
function endOfComment(tree: SyntaxTree, tokens: readonly Token[], first: number): number {
  if ((first > 0 && tokens[first - 1].kind !== "newline") || !SWITCH_OFF.test(tree.bytes(tokens[first]))) return first;
  for (let index = first + 1; index < tokens.length; index++) {
    if (tokens[index].kind === "comment" && SWITCH_ON.test(tree.bytes(tokens[index]))) return index;
  }
  return tokens.findLastIndex(({ kind }) => kind !== "newline");
}

function gapOf(tree: SyntaxTree, tokens: readonly Token[], start: number, end: number, startsLine: boolean): Gap {
  if (start === end) return NO_GAP;
  if (start + 1 === end && tokens[start].kind === "newline") return NEWLINE_GAP;
  const trailing: string[] = [];
  const lines: string[] = [];
  for (let index = start; index < end; index++) {
    const token = tokens[index];
    if (token.kind === "newline") {
      if (index > start && tokens[index - 1].kind === "newline" && lines.at(-1) !== "") lines.push("");
      continue;
    }
    const carriesOn = trailing.length > 0 && lines.length === 0 &&
      columnOf(tree, token) === columnOf(tree, tokens[start]);
    const isTrailing = (index === start && !startsLine) || carriesOn;
    index = endOfComment(tree, tokens, index);
    (isTrailing ? trailing : lines).push(commentText(tree, { start: token.start, end: tokens[index].end }));
  }
  return { hasNewline: true, trailing, lines };
}

/** A comment without the spaces at its end. */
export function commentText(tree: SyntaxTree, span: Span): string {
  const text = tree.bytes(span);
  let { length } = text;
  while (text[length - 1] === " " || text[length - 1] === "\t" || text[length - 1] === "\r") length--;
  return text.slice(0, length);
}

function columnOf(tree: SyntaxTree, { start }: Token): number {
  const { bytes, start: base } = tree.file;
  return widthOf(bytes.slice(lineStart(bytes, start - base), start - base));
}

export function hasComment({ trailing, lines }: Gap): boolean {
  return trailing.length > 0 || (lines.length > 0 && lines.some(Boolean));
}

/** The gap that is left where the token between two gaps is dropped or moved. */
export function joinGaps(first: Gap, second: Gap): Gap {
  if (first === NO_GAP || second === NO_GAP) return first === NO_GAP ? second : first;
  const keepsPlace = !hasComment(first);
  return {
    hasNewline: true,
    trailing: keepsPlace ? second.trailing : first.trailing,
    lines: [...first.lines, ...keepsPlace ? [] : second.trailing, ...second.lines].filter((line, index, all) =>
      line !== "" || all[index - 1] !== ""
    ),
  };
}

/** A gap with its comments and blank lines, or `plain` where it has neither. */
export function between(gap: Gap, plain: Doc): Doc {
  return gap.trailing.length + gap.lines.length === 0 ? plain : [commentsOf(gap.trailing, gap.lines), HARD];
}

/** Like `between`, for a gap inside one statement, where a blank line could end it. */
export function within(gap: Gap, plain: Doc): Doc {
  return hasComment(gap) ? [commentsOf(gap.trailing, gap.lines.filter(Boolean)), HARD] : plain;
}

/** Like `between`, for the gap after an opening bracket. */
export function atStart(gap: Gap, plain: Doc): Doc {
  return hasComment(gap) ? [commentsOf(gap.trailing, gap.lines.slice(startsBlank(gap) ? 1 : 0)), HARD] : plain;
}

/** The comments before a closing bracket, without the line break after them. */
export function atEnd(gap: Gap, isEmpty: boolean): Doc {
  if (!hasComment(gap)) return "";
  const lines = gap.lines.slice(isEmpty && startsBlank(gap) ? 1 : 0, gap.lines.at(-1) === "" ? -1 : undefined);
  return commentsOf(gap.trailing, lines);
}

/** A blank line after a comment stays, since it keeps the comment from being the help of the definition below. */
function startsBlank({ trailing, lines }: Gap): boolean {
  return trailing.length === 0 && lines[0] === "";
}

function commentsOf(trailing: readonly string[], lines: readonly string[]): Doc {
  return [trailing.length > 0 ? trailingComment(trailing) : "", lines.map((line) => [HARD, line])];
}
