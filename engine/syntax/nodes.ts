// The nodes of the lossless tree. The children of a node cover all of its text, in order, so the leaves are the source.
//
//     ls (pwd).0 # here
//
//     file ─ word "ls", space, word, space, comment "# here"
//                              └ parentheses, text ".0"
//                                └ opener "(", word "pwd", closer ")"
import type { Span } from "../base/mod.ts";

/** How deeply brackets may nest in source. */
export const MAX_NESTING = 256;

/** What a file or a pair of brackets holds, besides spaces. `assign` and `redirect` are words such as `+=` and `o>`. */
export type TokenKind = "word" | "assign" | "redirect" | "comment" | "newline" | "semicolon" | "pipe" | "pipe-pipe";

/** A pair of brackets with what lies between them. */
export type GroupKind = "parentheses" | "brackets" | "braces";

/** What a word is made of. A word of plain text alone is a leaf. A `stray` is a closing bracket that closes nothing. */
export type PartKind = GroupKind | "text" | "string" | "raw-string" | "interpolation" | "stray";

export type NodeKind = TokenKind | PartKind | "file" | "space" | "opener" | "closer";

export interface SyntaxNode extends Span {
  readonly kind: NodeKind;
  /** A group or an interpolation starts with its `opener`, and ends with its `closer` unless that is missing. */
  readonly children?: readonly SyntaxNode[];
}

/** A word or a separator. It has no children, so code that keeps it as a span does not keep the tree alive. */
export interface Token extends Span {
  readonly kind: TokenKind;
}

export const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

const ASSIGNMENT = /^(?:\+\+|[-+*/])?=$/;
const REDIRECTION = /^(?:o|out|e|err|o\+e|e\+o|out\+err|err\+out)>[>|]?$/;
const LONGEST_OPERATOR = "out+err>>".length;

/** The kind of the word at `bytes[start..end]`. */
export function wordKind(bytes: string, start: number, end: number): "word" | "assign" | "redirect" {
  const last = bytes[end - 1];
  if (end - start > LONGEST_OPERATOR || (last !== "=" && last !== ">" && last !== "|")) return "word";
  const word = bytes.slice(start, end);
  return ASSIGNMENT.test(word) ? "assign" : REDIRECTION.test(word) ? "redirect" : "word";
}

export function isGroup({ kind }: SyntaxNode): boolean {
  return kind === "parentheses" || kind === "brackets" || kind === "braces";
}

/** What lies between a group's brackets. */
export function contentOf(group: SyntaxNode): Span {
  const last = group.children!.at(-1)!;
  return { start: group.children![0].end, end: last.kind === "closer" ? last.start : group.end };
}

/** The index of the child that holds `offset`, or of the last child if the offset lies past them all. */
export function childIndexAt(children: readonly Span[], offset: number): number {
  let low = 0;
  let high = children.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (children[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Calls `visit` with a node and then with all that it holds, in the order of the source. */
export function visitNodes(node: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  visit(node);
  if (node.children) { for (const child of node.children) visitNodes(child, visit); }
}

/** Past this many nodes or tokens in a row, a loop over them looks for Ctrl-C. A usual script never pays for that. */
export const LONG_RUN = 50_000;
