// The one pass over the bytes of a file. It alone decides where brackets, quotes and comments begin and end.
// It accepts any input: what does not pair up is noted as a fault, and still gets its nodes.
import { pollInterrupt, type Span } from "../base/mod.ts";
import type { Fault } from "./faults.ts";
import { LONG_RUN, MAX_NESTING, type NodeKind, type SyntaxNode, wordKind } from "./nodes.ts";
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

const [TAB, NEWLINE, RETURN, SPACE, HASH, OPENING_PARENTHESIS, SEMICOLON, OPENING_BRACKET, PIPE] = Array.from(
  "\t\n\r #(;[|",
  (sign) => sign.charCodeAt(0),
);
/** 1 for each byte at which a word may end, or a part of it begin. */
const ENDS_PLAIN_TEXT = new Uint8Array(256);
for (const sign of " \t\r\n;|\"'`#()[]{}") ENDS_PLAIN_TEXT[sign.charCodeAt(0)] = 1;
const RAW_OPENING = /#+'/y;
const TEXT_IN_DOUBLE_QUOTES = /[^"\\(]*/y;
const TEXT_IN_SINGLE_QUOTES = /[^'(]*/y;
const TEXT_IN_BACKTICKS = /[^`]*/y;
const NO_GROUP = -1;

/** Ways to leave the insides of the top level's brackets out until they are needed. `TreeOptions` explains them. */
export type Deferral = "formatted" | "outline";

export function readNodes(file: SourceFile, span: Span, repairs?: Repairs, deferral?: Deferral): Reading {
  return new Reader(file, span, repairs, deferral).read();
}

/** Brackets whose children are read when they are first asked for. */
class PutOff implements SyntaxNode {
  readonly kind: NodeKind;
  readonly start: number;
  readonly end: number;
  readonly #file: SourceFile;
  #children: SyntaxNode["children"];

  constructor(file: SourceFile, { kind, start, end }: SyntaxNode) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.#file = file;
  }

  get children(): SyntaxNode["children"] {
    return this.#children ??= readNodes(this.#file, this).root.children![0].children![0].children;
  }
}

function isSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === RETURN;
}

class Reader {
  readonly #bytes: string;
  readonly #base: number;
  readonly #repairs: Repairs | undefined;
  readonly #faults: Fault[] = [];
  /** Parentheses in strings that were tried as code and do not close. Trying again could take exponential time. */
  #plainParentheses: Set<number> | undefined;
  /**
   * The children of all the nodes that are open, up to `#waitingCount`. A node that ends takes a copy of its own, which
   * has no room to spare. An array that had grown by `push` would take more memory than the nodes in it.
   */
  readonly #waiting: SyntaxNode[] = [];
  #waitingCount = 0;
  #at: number;
  #end: number;
  #depth = 0;

  constructor(
    private readonly file: SourceFile,
    span: Span,
    repairs: Repairs | undefined,
    private readonly deferral: Deferral | undefined,
  ) {
    this.#bytes = file.bytes;
    this.#base = file.start;
    this.#at = span.start - file.start;
    this.#end = span.end - file.start;
    this.#repairs = repairs;
  }

  read(): Reading {
    const start = this.#at;
    this.#readTokens(NO_GROUP);
    return { root: this.#branch("file", start, 0), faults: this.#faults };
  }

  /** A leaf from `start` to `end`, after which reading goes on. */
  #leaf(kind: NodeKind, start: number, end: number): SyntaxNode {
    this.#at = end;
    return { kind, start: start + this.#base, end: end + this.#base };
  }

  #add(node: SyntaxNode): void {
    this.#waiting[this.#waitingCount++] = node;
  }

  /** A node whose children are those that have been added since `#waitingCount` was `first`. */
  #branch(kind: NodeKind, start: number, first: number): SyntaxNode {
    const children = this.#waiting.slice(first, this.#waitingCount);
    this.#waitingCount = first;
    return { kind, start: start + this.#base, end: this.#at + this.#base, children };
  }

  /** The offset after the run of `pattern` that starts at `from`. */
  #skip(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    pattern.test(this.#bytes);
    return Math.min(pattern.lastIndex, this.#end);
  }

  #closes(open: number, at: number): boolean {
    if (open === NO_GROUP) return false;
    // In ASCII, `)` comes straight after `(`, and the other closing brackets come two places after their partners.
    const opener = this.#bytes.charCodeAt(open);
    const closer = opener + (opener === OPENING_PARENTHESIS ? 1 : 2);
    return this.#bytes.charCodeAt(at) === closer || (this.#repairs !== undefined && this.#repairs.closers.has(at));
  }

  /** Reads up to the bracket that closes the one at `open`, or with `toLineEnd`, up to a line break before that. */
  #readTokens(open: number, toLineEnd: boolean = false): void {
    const bytes = this.#bytes;
    while (this.#at < this.#end) {
      const start = this.#at;
      const code = bytes.charCodeAt(start);
      let end = start + 1;
      let kind: NodeKind;
      if (isSpace(code)) {
        while (end < this.#end && isSpace(bytes.charCodeAt(end))) end++;
        kind = "space";
      } else if (code === NEWLINE) {
        if (toLineEnd) return;
        if (this.#waitingCount > LONG_RUN) pollInterrupt();
        kind = "newline";
      } else if (code === SEMICOLON) kind = "semicolon";
      else if (code === PIPE) {
        if (end < this.#end && bytes.charCodeAt(end) === PIPE) end++;
        kind = end - start === 2 ? "pipe-pipe" : "pipe";
      } else if (code !== HASH && this.#closes(open, start)) return;
      else {
        this.#add(code === HASH ? this.#readComment(open, toLineEnd) : this.#readWord(open));
        continue;
      }
      this.#add(this.#leaf(kind, start, end));
    }
  }

  /** Inside brackets, a comment with no space before it hides neither brackets nor quotes: `{#note }` is closed. */
  #readComment(open: number, isInComment: boolean): SyntaxNode {
    const start = this.#at;
    if (open === NO_GROUP || " \t\r\n".includes(this.#bytes[start - 1])) {
      return this.#leaf("comment", start, Math.min(lineEnd(this.#bytes, start), this.#end));
    }
    const count = this.#waitingCount;
    this.#readWord(open);
    if (!isInComment) this.#readTokens(open, true);
    this.#waitingCount = count;
    return this.#leaf("comment", start, this.#at);
  }

  #readWord(open: number): SyntaxNode {
    const bytes = this.#bytes;
    const start = this.#at;
    const end = this.#end;
    const first = this.#waitingCount;
    let textStart = start;
    let at = start;
    for (; at < end; at++) {
      const code = bytes.charCodeAt(at);
      if (ENDS_PLAIN_TEXT[code] === 0) continue;
      if (code === PIPE && wordKind(bytes, start, at + 1) === "redirect") return this.#leaf("redirect", start, at + 1);
      if (code <= SPACE || code === SEMICOLON || code === PIPE || this.#closes(open, at)) break;
      const part = this.#readPart(at, start, open);
      if (!part) continue;
      const partStart = part.start - this.#base;
      if (partStart > textStart) this.#add(this.#leaf("text", textStart, partStart));
      this.#add(part);
      textStart = part.end - this.#base;
      at = textStart - 1;
    }
    if (this.#waitingCount === first) return this.#leaf(wordKind(bytes, start, at), start, at);
    if (at > textStart) this.#add(this.#leaf("text", textStart, at));
    this.#at = at;
    return this.#branch("word", start, first);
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
    const deferral = this.#depth === 0 ? this.deferral : undefined;
    if (deferral === "formatted" && this.#bytes.startsWith("{\n", open)) {
      return new PutOff(this.file, this.#leaf("braces", open, this.#bytes.indexOf("\n}", open) + 2));
    }
    const outerEnd = this.#narrow(open);
    const first = this.#waitingCount;
    this.#add(this.#leaf("opener", open, open + 1));
    this.#depth++;
    this.#readTokens(open);
    this.#depth--;
    if (this.#at === this.#end) this.#noteUnclosed(open);
    else {
      const at = this.#at;
      if (this.#repairs?.closers.has(at)) this.#faults.push({ kind: "stray", at, noticedAt: at, open });
      this.#add(this.#leaf("closer", at, at + 1));
    }
    this.#end = outerEnd;
    const opener = this.#bytes.charCodeAt(open);
    const kind = opener === OPENING_PARENTHESIS ? "parentheses" : opener === OPENING_BRACKET ? "brackets" : "braces";
    const group = this.#branch(kind, open, first);
    return deferral === "outline" && this.#faults.length === 0 ? new PutOff(this.file, group) : group;
  }

  /** A string, or an interpolation if `start` is a `$` before the quote at `open`. */
  #readQuoted(start: number, open: number): SyntaxNode {
    const bytes = this.#bytes;
    const quote = bytes[open];
    const outerEnd = this.#narrow(open);
    const isInterpolation = start < open;
    const first = this.#waitingCount;
    if (isInterpolation) this.#add(this.#leaf("opener", start, open + 1));
    const text = quote === '"' ? TEXT_IN_DOUBLE_QUOTES : quote === "'" ? TEXT_IN_SINGLE_QUOTES : TEXT_IN_BACKTICKS;
    let textStart = open + 1;
    let at = textStart;
    while (at < this.#end && (at = this.#skip(text, at)) < this.#end && bytes[at] !== quote) {
      const code = isInterpolation && bytes[at] === "(" ? this.#readCodeInString(at, start) : undefined;
      if (code) {
        if (at > textStart) this.#add(this.#leaf("text", textStart, at));
        this.#add(code);
        textStart = at = code.end - this.#base;
      } else at = Math.min(at + (bytes[at] === "\\" ? 2 : 1), this.#end);
    }
    const isClosed = at < this.#end;
    if (!isClosed) this.#noteUnclosed(open);
    this.#end = outerEnd;
    if (!isInterpolation) return this.#leaf("string", start, isClosed ? at + 1 : at);
    if (at > textStart) this.#add(this.#leaf("text", textStart, at));
    this.#at = at;
    if (isClosed) this.#add(this.#leaf("closer", at, at + 1));
    return this.#branch("interpolation", start, first);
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
