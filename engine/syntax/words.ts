// Reads the words of a stretch of the tree. Spaces, `;` and `|` part words everywhere, and the tree has done that. What
// else does depends on what the code turns out to be: a comma parts the items of a list, but not a program's arguments.
// So whoever knows the meaning asks for the words, and they are cut from the plain text that lies between the tree's
// brackets and quotes.
import { type NuError, pollInterrupt, type Span } from "../base/mod.ts";
import { faultError, syntaxError } from "./faults.ts";
import { LONG_RUN, type SyntaxNode, type Token, type TokenKind, wordKind } from "./nodes.ts";
import type { SourceFile } from "./source_file.ts";

export interface WordOptions {
  /** Characters that separate words, besides spaces and tabs. */
  readonly blanks?: string;
  /** Characters that are words by themselves. */
  readonly singles?: string;
  readonly keepComments?: boolean;
  /** `<` and `>` are brackets, as in a type. */
  readonly angles?: boolean;
  /** Stop after this many tokens. */
  readonly limit?: number;
}

const BASH_HABITS: ReadonlyMap<string, readonly [code: string, help: string]> = new Map([
  ["&&", ["shell_andand", "Use `;` between commands, which stops at a failure too, or `and` between conditions."]],
  ["2>", ["shell_err", "Write `err>` or `e>`."]],
  ["2>&1", ["shell_outerr", "Write `o+e>` for a file, or `o+e>|` for a pipe."]],
]);
/** No character from this one on ends a word or starts a comment, which spares most letters a closer look. */
const FIRST_LETTER = "A".charCodeAt(0);
const NONE = -1;

/** Takes nodes in order, and makes tokens of the part of them that lies in a span. */
export class WordCutter {
  readonly #tokens: Token[] = [];
  readonly #blanks: string;
  readonly #singles: string;
  readonly #limit: number;
  /** Whether anything can end a word, or keep it going, other than what does so in the tree. */
  readonly #cutsText: boolean;
  #wordStart = NONE;
  #commentStart = NONE;
  #openAngles = 0;
  #firstAngle = NONE;

  constructor(
    private readonly file: SourceFile,
    private readonly span: Span,
    private readonly options: WordOptions,
    private readonly errors: NuError[],
  ) {
    this.#blanks = options.blanks ?? "";
    this.#singles = options.singles ?? "";
    this.#limit = options.limit ?? Infinity;
    this.#cutsText = this.#singles !== "" || options.angles === true || (this.#blanks !== "" && this.#blanks !== "\n");
  }

  /** Undefined if the span starts or ends in the middle of a group, a string or a comment. */
  cut(nodes: readonly SyntaxNode[], first: number): Token[] | undefined {
    if (!this.#takeAll(nodes, first)) return undefined;
    const { file } = this;
    if (this.#openAngles > 0) {
      const [at, noticedAt] = [this.#firstAngle - file.start, this.span.end - file.start];
      this.errors.push(faultError(file, { kind: "unclosed", at, noticedAt }));
    }
    this.#endComment(this.span.end);
    this.#endWord(this.span.end);
    if (this.#tokens.length > this.#limit) this.#tokens.length = this.#limit;
    return this.#tokens;
  }

  #takeAll(nodes: readonly SyntaxNode[], first: number): boolean {
    const { start, end } = this.span;
    for (let index = first; index < nodes.length && this.#tokens.length < this.#limit; index++) {
      if (index - first > LONG_RUN) pollInterrupt();
      const node = nodes[index];
      if (node.start >= end) break;
      if (node.end <= start || (node.kind === "space" && this.#wordStart === NONE)) continue;
      if (!this.#take(node)) return false;
    }
    return true;
  }

  #take(node: SyntaxNode): boolean {
    const { kind, start, end } = node;
    const isWhole = start >= this.span.start && end <= this.span.end;
    switch (kind) {
      case "word":
      case "assign":
      case "redirect":
        if (isWhole && !this.#cutsText && this.#commentStart === NONE) {
          this.#add(node.children ? { kind, start, end } : node as Token);
        } else if (node.children) return this.#takeAll(node.children, 0);
        else this.#takeText(node);
        return true;
      case "text":
        this.#takeText(node);
        return true;
      case "space":
        if (this.#openAngles === 0) this.#endWord(Math.max(start, this.span.start));
        return true;
      case "newline":
      case "comment":
      case "semicolon":
      case "pipe":
      case "pipe-pipe":
        if (kind === "newline") this.#endComment(start);
        if (this.#openAngles === 0 && this.#commentStart === NONE) this.#takeSeparator(node as Token);
        return isWhole;
      case "opener":
      case "closer":
        return false;
      default:
        if (this.#wordStart === NONE && this.#commentStart === NONE) this.#wordStart = start;
        return isWhole;
    }
  }

  #takeSeparator(token: Token): void {
    this.#endWord(token.start);
    const sign = this.file.bytes[token.start - this.file.start];
    if (token.kind === "comment" ? this.options.keepComments : !this.#blanks.includes(sign)) this.#tokens.push(token);
  }

  #takeText(node: SyntaxNode): void {
    const { bytes, start: base } = this.file;
    const end = Math.min(node.end, this.span.end);
    for (let at = Math.max(node.start, this.span.start); at < end && this.#commentStart === NONE; at++) {
      if (this.#wordStart !== NONE && bytes.charCodeAt(at - base) >= FIRST_LETTER) continue;
      const character = bytes[at - base];
      if (this.#openAngles > 0) this.#openAngles += character === "<" ? 1 : character === ">" ? -1 : 0;
      else if (this.#blanks.includes(character) || this.#singles.includes(character)) {
        this.#endWord(at);
        if (this.#singles.includes(character)) this.#add({ kind: this.#kindOf(at, at + 1), start: at, end: at + 1 });
        if (this.#tokens.length >= this.#limit) return;
      } else if (this.#wordStart === NONE && character === "#") this.#commentStart = at;
      else {
        if (this.#wordStart === NONE) this.#wordStart = at;
        if (character === "<" && this.options.angles) [this.#openAngles, this.#firstAngle] = [1, at];
      }
    }
  }

  #kindOf(start: number, end: number): TokenKind {
    return wordKind(this.file.bytes, start - this.file.start, end - this.file.start);
  }

  #endWord(end: number): void {
    const start = this.#wordStart;
    if (start !== NONE) this.#add({ kind: this.#kindOf(start, end), start, end });
    this.#wordStart = NONE;
  }

  /** A `#` right after a separator starts a comment, as in `[1,# one`. */
  #endComment(end: number): void {
    const start = this.#commentStart;
    if (start !== NONE && this.options.keepComments) this.#tokens.push({ kind: "comment", start, end });
    this.#commentStart = NONE;
  }

  #add(word: Token): void {
    const { bytes, start: base } = this.file;
    const first = bytes[word.start - base];
    const text = first === "&" || first === "2" ? bytes.slice(word.start - base, word.end - base) : undefined;
    const habit = text && BASH_HABITS.get(text);
    if (habit) {
      this.errors.push(
        syntaxError(habit[0], `Nu has no \`${text}\`.`, word, "this is how other shells say it", habit[1]),
      );
    }
    this.#tokens.push(word);
  }
}
