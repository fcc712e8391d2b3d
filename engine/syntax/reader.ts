// The one pass over the bytes of a file. It alone decides where brackets, quotes and comments begin and end.
// It accepts any input: what does not pair up is noted as a fault, and still gets its nodes.
import { pollInterrupt, type Span } from "../base/mod.ts";
import type { Fault } from "./faults.ts";
import { CLOSERS, type GroupKind, LONG_RUN, MAX_NESTING, type NodeKind, type SyntaxNode, wordKind } from "./nodes.ts";
import { lineEnd, type SourceFile } from "./source_file.ts";

/** Guesses at what the writer of broken code meant. Like all offsets in this file, they count from the file's start. */
export interface Repairs {
  /** Where to end the bracket or quote that opens at an offset, since nothing closes it. */
  readonly ends: ReadonlyMap<number, number>;
  /** Closing brackets of the wrong kind that close the open group all the same. */
  readonly closers: ReadonlySet<number>;
}

export interface Reading {
  readonly root: SyntaxNode;
  /** In the order in which they were noticed. */
  readonly faults: readonly Fault[];
}

const GROUP_KINDS: Readonly<Record<string, GroupKind>> = { "(": "parentheses", "[": "brackets", "{": "braces" };
const SPACES = /[ \t\r]*/y;
const PLAIN_TEXT = /[^ \t\r\n;|"'`#()[\]{}]*/y;
const PLAIN_WORD = /[^ \t\r\n;|"'`#()[\]{}=>]+(?=[ \n])/y;
const RAW_OPENING = /#+'/y;
const TEXT_IN_QUOTES: Readonly<Record<string, RegExp>> = { '"': /[^"\\(]*/y, "'": /[^'(]*/y, "`": /[^`]*/y };
const NO_GROUP = -1;

/** `isFormatted` is explained at `TreeOptions`. */
export function readNodes(file: SourceFile, span: Span, repairs?: Repairs, isFormatted: boolean = false): Reading {
  return new Reader(file, span, repairs, isFormatted).read();
}

class Reader {
  readonly #bytes: string;
  readonly #base: number;
  readonly #repairs: Repairs | undefined;
  readonly #faults: Fault[] = [];
  /** Parentheses in strings that were tried as code and do not close. Trying again could take exponential time. */
  #plainParentheses: Set<number> | undefined;
  #at: number;
  #end: number;
  #depth = 0;

  constructor(
    private readonly file: SourceFile,
    span: Span,
    repairs: Repairs | undefined,
    private readonly isFormatted: boolean,
  ) {
    this.#bytes = file.bytes;
    this.#base = file.start;
    this.#at = span.start - file.start;
    this.#end = span.end - file.start;
    this.#repairs = repairs;
  }

  read(): Reading {
    const start = this.#at;
    const children: SyntaxNode[] = [];
    this.#readTokens(children, NO_GROUP);
    return { root: this.#branch("file", start, children), faults: this.#faults };
  }

  /** A leaf from `start` to `end`, after which reading goes on. */
  #leaf(kind: NodeKind, start: number, end: number): SyntaxNode {
    this.#at = end;
    return { kind, start: start + this.#base, end: end + this.#base };
  }

  #branch(kind: NodeKind, start: number, children: SyntaxNode[]): SyntaxNode {
    return { kind, start: start + this.#base, end: this.#at + this.#base, children };
  }

  /** The offset after the run of `pattern` that starts at `from`. */
  #skip(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    pattern.test(this.#bytes);
    return Math.min(pattern.lastIndex, this.#end);
  }

  #closes(open: number, at: number): boolean {
    return open !== NO_GROUP && (this.#bytes[at] === CLOSERS[this.#bytes[open]] || !!this.#repairs?.closers.has(at));
  }

  /** Reads up to the bracket that closes the one at `open`, or with `toLineEnd`, up to a line break before that. */
  #readTokens(tokens: SyntaxNode[], open: number, toLineEnd: boolean = false): void {
    const bytes = this.#bytes;
    const base = this.#base;
    while (this.#at < this.#end) {
      const start = this.#at;
      const character = bytes[start];
      // Most tokens are a single space or a plain word, and take no further call.
      if (character === " " && bytes[start + 1] > " ") {
        tokens.push({ kind: "space", start: start + base, end: ++this.#at + base });
        continue;
      }
      PLAIN_WORD.lastIndex = start;
      if (character > "#" && PLAIN_WORD.test(bytes) && PLAIN_WORD.lastIndex <= this.#end) {
        tokens.push({ kind: "word", start: start + base, end: (this.#at = PLAIN_WORD.lastIndex) + base });
      } else if (character === " " || character === "\t" || character === "\r") {
        tokens.push(this.#leaf("space", start, this.#skip(SPACES, start)));
      } else if (character === "\n") {
        if (toLineEnd) return;
        if (tokens.length > LONG_RUN) pollInterrupt();
        tokens.push(this.#leaf("newline", start, start + 1));
      } else if (character === ";") tokens.push(this.#leaf("semicolon", start, start + 1));
      else if (character === "|") {
        const isDouble = start + 1 < this.#end && bytes[start + 1] === "|";
        tokens.push(this.#leaf(isDouble ? "pipe-pipe" : "pipe", start, start + (isDouble ? 2 : 1)));
      } else if (character === "#") tokens.push(this.#readComment(open, toLineEnd));
      else if (this.#closes(open, start)) return;
      else tokens.push(this.#readWord(open));
    }
  }

  /** Inside brackets, a comment with no space before it hides neither brackets nor quotes: `{#note }` is closed. */
  #readComment(open: number, isInComment: boolean): SyntaxNode {
    const start = this.#at;
    if (open === NO_GROUP || " \t\r\n".includes(this.#bytes[start - 1])) {
      return this.#leaf("comment", start, Math.min(lineEnd(this.#bytes, start), this.#end));
    }
    this.#readWord(open);
    if (!isInComment) this.#readTokens([], open, true);
    return this.#leaf("comment", start, this.#at);
  }

  #readWord(open: number): SyntaxNode {
    const bytes = this.#bytes;
    const start = this.#at;
    let parts: SyntaxNode[] | undefined;
    let textStart = start;
    let at = start;
    while ((at = this.#skip(PLAIN_TEXT, at)) < this.#end) {
      const character = bytes[at];
      if (character === "|" && wordKind(bytes, start, at + 1) === "redirect") {
        return this.#leaf("redirect", start, at + 1);
      }
      if (character <= " " || character === ";" || character === "|" || this.#closes(open, at)) break;
      const part = this.#readPart(at, start, open);
      if (!part) {
        at++;
        continue;
      }
      parts ??= [];
      const partStart = part.start - this.#base;
      if (partStart > textStart) parts.push(this.#leaf("text", textStart, partStart));
      parts.push(part);
      textStart = at = part.end - this.#base;
    }
    if (!parts) return this.#leaf(wordKind(bytes, start, at), start, at);
    if (at > textStart) parts.push(this.#leaf("text", textStart, at));
    this.#at = at;
    return this.#branch("word", start, parts);
  }

  /** The part of a word that the sign at `at` begins, or undefined where that sign is plain text. */
  #readPart(at: number, wordStart: number, open: number): SyntaxNode | undefined {
    const bytes = this.#bytes;
    const character = bytes[at];
    const previous = at > wordStart ? bytes[at - 1] : "";
    if (character === "(" || character === "[" || character === "{") return this.#readGroup(at);
    if (character === '"' || character === "'" || character === "`") {
      return this.#readQuoted(previous === "$" && character !== "`" ? at - 1 : at, at);
    }
    if (character === "#") {
      RAW_OPENING.lastIndex = at;
      const mayBeRaw = previous === "r" && (open !== NO_GROUP || at === wordStart + 1);
      const isRaw = mayBeRaw && RAW_OPENING.test(bytes) && RAW_OPENING.lastIndex <= this.#end;
      return isRaw ? this.#readRawString(at - 1, RAW_OPENING.lastIndex) : undefined;
    }
    if (character === "]" && open === NO_GROUP) return undefined;
    this.#faults.push({ kind: "stray", at, noticedAt: at, open: open === NO_GROUP ? undefined : open });
    return this.#leaf("stray", at, at + 1);
  }

  #readGroup(open: number): SyntaxNode {
    if (this.#depth === MAX_NESTING) {
      this.#faults.push({ kind: "too-deep", at: open, noticedAt: open });
      return this.#leaf("text", open, this.#end);
    }
    if (this.isFormatted && this.#depth === 0 && this.#bytes.startsWith("{\n", open)) return this.#putOff(open);
    const outerEnd = this.#narrow(open);
    const children = [this.#leaf("opener", open, open + 1)];
    this.#depth++;
    this.#readTokens(children, open);
    this.#depth--;
    if (this.#at === this.#end) this.#noteUnclosed(open);
    else {
      const at = this.#at;
      if (this.#repairs?.closers.has(at)) this.#faults.push({ kind: "stray", at, noticedAt: at, open });
      children.push(this.#leaf("closer", at, at + 1));
    }
    this.#end = outerEnd;
    return this.#branch(GROUP_KINDS[this.#bytes[open]], open, children);
  }

  /** Braces that end at the next line to start with `}`, and whose children are read when they are first asked for. */
  #putOff(open: number): SyntaxNode {
    const { file } = this;
    const span = this.#leaf("braces", open, this.#bytes.indexOf("\n}", open) + 2);
    let children: SyntaxNode["children"];
    return {
      ...span,
      get children(): SyntaxNode["children"] {
        return children ??= readNodes(file, span).root.children![0].children![0].children;
      },
    };
  }

  /** A string, or an interpolation if `start` is a `$` before the quote at `open`. */
  #readQuoted(start: number, open: number): SyntaxNode {
    const bytes = this.#bytes;
    const quote = bytes[open];
    const outerEnd = this.#narrow(open);
    const parts = start < open ? [this.#leaf("opener", start, open + 1)] : undefined;
    let textStart = open + 1;
    let at = textStart;
    while (at < this.#end && (at = this.#skip(TEXT_IN_QUOTES[quote], at)) < this.#end && bytes[at] !== quote) {
      const code = parts && bytes[at] === "(" ? this.#readCodeInString(at, start) : undefined;
      if (code) {
        if (at > textStart) parts!.push(this.#leaf("text", textStart, at));
        parts!.push(code);
        textStart = at = code.end - this.#base;
      } else at = Math.min(at + (bytes[at] === "\\" ? 2 : 1), this.#end);
    }
    const isClosed = at < this.#end;
    if (!isClosed) this.#noteUnclosed(open);
    this.#end = outerEnd;
    if (!parts) return this.#leaf("string", start, isClosed ? at + 1 : at);
    if (at > textStart) parts.push(this.#leaf("text", textStart, at));
    this.#at = at;
    if (isClosed) parts.push(this.#leaf("closer", at, at + 1));
    return this.#branch("interpolation", start, parts);
  }

  /** A `$` may also end a plain word, as in `^grep a$"("`. A parenthesis that does not close is then only text. */
  #readCodeInString(open: number, dollar: number): SyntaxNode | undefined {
    if (this.#plainParentheses?.has(open)) return undefined;
    const mark = this.#faults.length;
    const code = this.#readGroup(open);
    if (this.#faults.length === mark || this.#faults[mark].kind === "too-deep") return code;
    if (!/\w/.test(this.#bytes[dollar - 1] ?? "")) return code;
    this.#faults.length = mark;
    (this.#plainParentheses ??= new Set()).add(open);
  }

  #readRawString(start: number, textStart: number): SyntaxNode {
    const closer = `'${this.#bytes.slice(start + 1, textStart - 1)}`;
    const end = Math.min(this.#end, this.#repairs?.ends.get(start) ?? this.#end);
    const close = this.#bytes.indexOf(closer, textStart);
    if (close >= 0 && close + closer.length <= end) return this.#leaf("raw-string", start, close + closer.length);
    this.#faults.push({ kind: "unclosed", at: start, noticedAt: end });
    return this.#leaf("raw-string", start, end);
  }

  /** Stops reading where a repair ends the bracket or quote at `open`. Gives the end to go back to afterwards. */
  #narrow(open: number): number {
    const outerEnd = this.#end;
    if (this.#repairs) this.#end = Math.min(outerEnd, this.#repairs.ends.get(open) ?? outerEnd);
    return outerEnd;
  }

  #noteUnclosed(open: number): void {
    this.#faults.push({ kind: "unclosed", at: open, noticedAt: this.#end });
  }
}
