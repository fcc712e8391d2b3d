// The check that formatting has changed nothing but the layout. The trees of the code before and after are walked side
// by side. Statements are found by the engine's own rules, not by the formatter's, and every comment must be there.
import type { Span } from "../../base/mod.ts";
import {
  contentOf,
  groupPipelines,
  isGroup,
  type SyntaxNode,
  type SyntaxTree,
  type Token,
  type WordOptions,
} from "../../syntax/mod.ts";
import { FIELDS, ITEMS } from "./collections.ts";
import { commentText } from "./items.ts";
import type { Role } from "./layout.ts";
import { PARAMETERS, TYPES } from "./parameters.ts";
import { nodesOf } from "./sections.ts";

/** A token, or a sign for something that has none, such as the end of a statement. */
type Piece = Span | string;

const DEFINES = /^(?:export|def|def-env|extern|alias|module)$/;
const BEFORE_SHORT_FLAG = /(?=\(-.+\)$)/;
const OPTIONS: Readonly<Record<Role | "file", WordOptions>> = {
  file: { keepComments: true },
  code: { keepComments: true },
  subexpression: { keepComments: true, blanks: "\n" },
  list: ITEMS,
  record: FIELDS,
  arms: ITEMS,
  parameters: PARAMETERS,
  types: TYPES,
};

/** Where `after` first departs from `span` of `before`. `roles` are those of the brackets of `before`. */
export function firstDifference(
  before: SyntaxTree,
  span: Span,
  after: SyntaxTree,
  roles: ReadonlyMap<number, Role>,
): Span | undefined {
  if (after.errors.length > 0) return span;
  const comparison = new Comparison(before, after, roles);
  const isSame = comparison.hasSameNodes(withoutEnd(nodesOf(before, span)), withoutEnd(after.root.children!)) ||
    comparison.hasSamePieces("file", span, after.root);
  return isSame ? comparison.firstInBrackets() : span;
}

/** Blank lines at the end mean nothing. */
function withoutEnd(nodes: readonly SyntaxNode[]): readonly SyntaxNode[] {
  return nodes.slice(0, nodes.findLastIndex(({ kind }) => kind !== "newline" && kind !== "space") + 1);
}

/**
 * It compares one level of brackets at a time, and leaves the pairs inside for later. Most often only spaces have
 * changed at a level, which a walk over the nodes shows. Otherwise both sides are cut into their words and statements.
 */
class Comparison {
  /** Pairs of brackets whose insides are still to be compared: one from before, and then its match from after. */
  readonly #pending: SyntaxNode[] = [];

  constructor(
    private readonly before: SyntaxTree,
    private readonly after: SyntaxTree,
    private readonly roles: ReadonlyMap<number, Role>,
  ) {}

  firstInBrackets(): Span | undefined {
    const pending = this.#pending;
    for (let index = 0; index < pending.length; index += 2) {
      const a = pending[index];
      const b = pending[index + 1];
      if (this.hasSameNodes(a.children!, b.children!)) continue;
      const role = this.roles.get(a.start)!;
      if (!readsAs(this.after, b, role) || !this.hasSamePieces(role, contentOf(a), contentOf(b))) return a;
    }
  }

  /** Whether they differ only in the spaces between tokens, and inside the brackets that have a role. */
  hasSameNodes(left: readonly SyntaxNode[], right: readonly SyntaxNode[]): boolean {
    const mark = this.#pending.length;
    for (let x = 0, y = 0;; x++, y++) {
      if (x < left.length && left[x].kind === "space") x++;
      if (y < right.length && right[y].kind === "space") y++;
      if (x === left.length && y === right.length) return true;
      if (x === left.length || y === right.length || !this.#isSameNode(left[x], right[y])) break;
    }
    this.#pending.length = mark;
    return false;
  }

  #isSameNode(a: SyntaxNode, b: SyntaxNode): boolean {
    if (a.kind !== b.kind) return false;
    if (this.#hasSameBytes(a, b)) return true;
    if (!a.children || !b.children) return false;
    if (a.kind === "word") return this.hasSameNodes(a.children, b.children);
    if (!this.roles.has(a.start)) return false;
    this.#pending.push(a, b);
    return true;
  }

  #hasSameBytes(a: Span, b: Span): boolean {
    const length = a.end - a.start;
    if (length !== b.end - b.start) return false;
    const left = this.before.file;
    const right = this.after.file;
    const x = a.start - left.start;
    const y = b.start - right.start;
    let offset = 0;
    while (offset < length && left.bytes.charCodeAt(x + offset) === right.bytes.charCodeAt(y + offset)) offset++;
    return offset === length;
  }

  hasSamePieces(role: Role | "file", a: Span, b: Span): boolean {
    const left = piecesOf(this.before, a, role);
    const right = piecesOf(this.after, b, role);
    return left.length === right.length && left.every((x, index) => {
      const y = right[index];
      return typeof x === "string" || typeof y === "string" ? x === y : this.#isSameWord(x, y);
    });
  }

  #isSameWord(a: Span, b: Span): boolean {
    if (this.#hasSameBytes(a, b)) return true;
    const { before, after } = this;
    const left = before.bytes(a);
    const right = after.bytes(b);
    const at = left.search(/[([{]/);
    if (at < 0 || !this.roles.has(a.start + at) || !right.startsWith(left.slice(0, at + 1))) return false;
    const x = before.enclosureAt({ start: a.start + at, end: a.end });
    const y = after.enclosureAt({ start: b.start + at, end: b.end });
    if (!isGroup(y) || left.slice(x.end - a.start) !== right.slice(y.end - b.start)) return false;
    this.#pending.push(x, y);
    return true;
  }
}

function readsAs(tree: SyntaxTree, node: SyntaxNode, role: Role): boolean {
  return (role !== "code" && role !== "record") || tree.startsLikeRecord(contentOf(node)) === (role === "record");
}

/** All that means something in a stretch of code, in order. */
function piecesOf(tree: SyntaxTree, span: Span, role: Role | "file"): Piece[] {
  const tokens = tree.words(span, OPTIONS[role]);
  const pieces: Piece[] = [];
  const isCode = role === "file" || role === "code" || role === "subexpression";
  for (const token of tokens) {
    if (token.kind === "comment") pieces.push(commentText(tree, token));
    else if (isCode || token.kind === "newline") continue;
    // `--long(-l)` and `--long (-l)` are the same.
    else if (role === "parameters") pieces.push(...tree.bytes(token).split(BEFORE_SHORT_FLAG));
    else pieces.push(token);
  }
  if (!isCode) return pieces;
  const code = role === "subexpression"
    ? tokens.filter(({ kind }) => kind !== "comment")
    : role === "code"
    ? withoutParameters(tree, tokens, pieces)
    : tokens;
  for (const pipeline of groupPipelines(tree.file, code, [])) {
    for (const { attributes, words, redirections, comments } of pipeline) {
      for (const attribute of attributes) pieces.push(...attribute, "@");
      // After an `=` the pipes are among the words, where a repeated one means no more than one does.
      words.forEach((word, index) => word.kind === "pipe" && words[index - 1].kind === "pipe" || pieces.push(word));
      for (const { span, file } of redirections) pieces.push(span, file ?? "");
      // The comments above a definition are its help.
      const isDefinition = comments.length > 0 && words.length > 0 && DEFINES.test(tree.bytes(words[0]));
      pieces.push(isDefinition ? `| ${comments.length}` : "|");
    }
    pieces.push(";");
  }
  return pieces;
}

/** The body of a closure. Its parameters are added to `pieces`. */
function withoutParameters(tree: SyntaxTree, tokens: readonly Token[], pieces: Piece[]): readonly Token[] {
  const first = tokens.findIndex(({ kind }) => kind !== "newline" && kind !== "comment");
  const opening = tokens[first];
  if (!opening?.kind.startsWith("pipe")) return tokens;
  const last = opening.kind === "pipe"
    ? tokens.findIndex(({ kind }, index) => index > first && kind === "pipe")
    : first;
  if (last < 0) return tokens;
  pieces.push(...piecesOf(tree, { start: opening.end, end: tokens[last].start }, "parameters"), "||");
  return tokens.slice(last + 1);
}
