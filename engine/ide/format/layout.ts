// The state of laying out one file, and the step from a word to the brackets inside it.
import {
  contentOf,
  lineEnd,
  type SyntaxNode,
  type SyntaxTree,
  type Token,
  type WordOptions,
} from "../../syntax/mod.ts";
import type { NuError, Span } from "../../values/mod.ts";
import { layOutArms } from "./arms.ts";
import { layOutBraces, layOutParentheses } from "./blocks.ts";
import { layOutList, layOutRecord } from "./collections.ts";
import { type Doc, verbatim } from "./document.ts";
import { type Items, itemsOf } from "./items.ts";
import type { KnownCommands } from "./known_commands.ts";
import { hasCodeToCheck, isOddSuffix, isOddWord } from "./odd_words.ts";
import { layOutParameters, layOutPipelineTypes } from "./parameters.ts";

/** How a pair of brackets was read. That says which of its separators mean something. */
export type Role = "code" | "subexpression" | "list" | "record" | "arms" | "parameters" | "types";

/**
 * What the command around a word says of the brackets in it. A `branch` is a block that breaks together with the others
 * of its `if` or `try`. `text` is passed on as it is written, brackets and all, and a `doubtful` word may be text.
 */
export type Place = "value" | "branch" | "arms" | "parameters" | "types" | "text" | "doubtful";

const BEFORE_BRACKET = /^(?:\.\.\.|--[\w-]+=|\^(?=\())(?=[([{])/;

/** Where the brackets start in a word that is one pair of them, but for something such as `...` before. Otherwise -1. */
export function bracketIndex(word: string): number {
  const first = word[0];
  if (first === "(" || first === "[" || first === "{") return 0;
  const mayHave = (first === "." || first === "-" || first === "^") && word.length > 2;
  return mayHave ? BEFORE_BRACKET.exec(word)?.[0].length ?? -1 : -1;
}

export class Layout {
  /** By where each pair of brackets starts. A pair that has none is kept as it is. */
  readonly roles: Map<number, Role> = new Map();
  /** Brackets that were laid out, though their command may take them as text, or a record among them as code. */
  readonly doubts: Span[] = [];
  /** The first words of each call that has braces or square brackets and is not of a built-in command. Its name is among them. */
  readonly calledWords: Set<string> = new Set();
  /** The command of a doubt may come from another file. */
  needsImports: boolean = false;
  /** Code that does not look as its keyword or its brackets require. Analysis decides whether it is an error. */
  readonly suspects: Span[] = [];
  /** The start of each pair of brackets that analysis reads otherwise than the layout did. They are kept as they are. */
  readonly texts: Set<number> = new Set();

  readonly #errors: NuError[] = [];
  /** The brackets that are being laid out hold a comment that cannot be moved, so they must be kept as they are. */
  #isPinned = false;
  /** The code that is being laid out is inside a word, as in `$"(1 + 1)"`. It is only looked at for mistakes, and is printed as it was. */
  #isInWord = false;

  /** `tree` must hold the code that is being laid out. */
  constructor(public tree: SyntaxTree, readonly commands: KnownCommands) {}

  /** Like all text in a document, it has a character for each byte. */
  text(span: Span): string {
    return this.tree.bytes(span);
  }

  /** The tokens of the code in a pair of brackets, or in a section. They are the tree's own nodes. */
  codeIn(nodes: readonly SyntaxNode[]): Token[] {
    const tokens: Token[] = [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (node.kind === "space" || node.kind === "opener" || node.kind === "closer") continue;
      if (node.kind === "comment") this.#noteComment(node);
      tokens.push(node as Token);
    }
    return tokens;
  }

  /**
   * A comment with no space before it does not hide quotes or brackets, so it may run on over several lines, or end at
   * the closing bracket. With a space before it, it would end with its line instead.
   */
  #noteComment(comment: Span): void {
    const { bytes, start } = this.tree.file;
    this.#isPinned ||= lineEnd(bytes, comment.start - start) !== comment.end - start;
  }

  items(span: Span, options: WordOptions): Items {
    const tokens = this.tree.words(span, options, this.#errors);
    if (this.#errors.length > 0) { for (const { labels } of this.#errors.splice(0)) this.suspect(labels[0].span!); }
    for (const token of tokens) if (token.kind === "comment") this.#noteComment(token);
    return itemsOf(this.tree, tokens);
  }

  word(word: Span | SyntaxNode, place: Place = "value", text: string = this.text(word)): Doc {
    const at = bracketIndex(text);
    if (at < 0) return this.plainWord(word, text);
    if (this.texts.size > 0 && this.texts.has(word.start + at)) return verbatim(text);
    const firstPart = at === 0 ? (word as SyntaxNode).children?.[0] : undefined;
    const node = firstPart ?? this.tree.enclosureAt({ start: word.start + at, end: word.end });
    const after = node.end === word.end ? "" : this.text({ start: node.end, end: word.end });
    if (after !== "" && !(after === ":" && place === "parameters") && isOddSuffix(after)) this.suspect(word);
    const isCode = node.kind === "parentheses" || (place !== "text" && (after === "" || /^(?::$|\.[^.])/.test(after)));
    const doc = isCode ? this.#group(node, place) : undefined;
    if (doc === undefined || doc === text) return doc ?? verbatim(text);
    // The body of a `def` or a `catch` is code even if it looks like a record, as `{ C:/run.exe }` does.
    const mayBeCode = place === "branch" && this.roles.get(node.start) === "record";
    // Where nothing can be spread and no flag is taken, `...[a]` and `--flag=[a]` are bare words.
    const mayBeText = place === "doubtful" || (at > 0 && node.kind !== "parentheses");
    if ((mayBeCode || mayBeText) && !this.#isInWord) this.doubts.push({ start: word.start, end: word.end });
    if (at === 0 && after === "") return doc;
    const parts = [text.slice(0, at), doc, verbatim(after)];
    return parts.every((part) => typeof part === "string") ? parts.join("") : parts;
  }

  /** A word that is no pair of brackets. It is printed as it is. */
  plainWord(word: Span, text: string): Doc {
    if (isOddWord(text)) this.suspect(word);
    else if (hasCodeToCheck(text)) this.#checkCodeInWord(word);
    // Only quotes and brackets can hold a line break, and they take three bytes or more.
    return text.length < 3 ? text : verbatim(text);
  }

  #checkCodeInWord(word: Span): void {
    const wasInWord = this.#isInWord;
    this.#isInWord = true;
    const open = this.text(word).search(/\$["']|\(/);
    const node = this.tree.enclosureAt({ start: word.start + open, end: word.end });
    for (const part of node.kind === "interpolation" ? node.children! : [node]) {
      if (part.kind === "parentheses") this.#group(part, "value");
    }
    this.#isInWord = wasInWord;
  }

  /** Undefined for brackets that are better kept as they are. */
  #group(node: SyntaxNode, place: Place): Doc | undefined {
    const role = this.#roleOf(node, place);
    const outerIsPinned = this.#isPinned;
    this.#isPinned = false;
    const laidOut = layOutAs(role, this, node, place);
    const doc = this.#isPinned ? undefined : laidOut;
    this.#isPinned = outerIsPinned;
    if (doc !== undefined && !this.#isInWord) this.roles.set(node.start, role);
    return doc;
  }

  #roleOf(node: SyntaxNode, place: Place): Role {
    if (node.kind === "braces") {
      return place === "arms" ? place : this.tree.startsLikeRecord(contentOf(node)) ? "record" : "code";
    }
    if (place === "parameters") return place;
    return node.kind === "parentheses" ? "subexpression" : place === "types" ? place : "list";
  }

  /** Notes code that may be malformed. It gives undefined, which makes a caller keep its brackets as they are. */
  suspect(span: Span): undefined {
    this.suspects.push(span);
  }
}

function layOutAs(role: Role, layout: Layout, node: SyntaxNode, place: Place): Doc | undefined {
  switch (role) {
    case "code":
      return layOutBraces(layout, node, place === "branch");
    case "subexpression":
      return layOutParentheses(layout, node);
    case "list":
      return layOutList(layout, node);
    case "record":
      return layOutRecord(layout, node);
    case "arms":
      return layOutArms(layout, node);
    case "parameters":
      return layOutParameters(layout, node);
    case "types":
      return layOutPipelineTypes(layout, node);
  }
}
