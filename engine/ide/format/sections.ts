// Cuts a file at blank lines of its top level, across which nothing in the layout reaches. Each section is laid out,
// printed and checked before the next, so that a long file never has more than a little of that work in memory.
import type { Span } from "../../base/mod.ts";
import { childIndexAt, type SyntaxNode, type SyntaxTree } from "../../syntax/mod.ts";
import { SWITCH_OFF, SWITCH_ON } from "./items.ts";

const LEAST_BYTES = 2000;

/** They are in order, and cover the file. */
export function sectionsOf(tree: SyntaxTree): Span[] {
  const sections: Span[] = [];
  let { start } = tree.root;
  let newlines = 0;
  let isOff = false;
  for (const node of tree.root.children!) {
    if (node.kind === "space") continue;
    const startsAfresh = node.kind === "word" || node.kind === "comment";
    if (newlines >= 2 && startsAfresh && !isOff && node.start - start >= LEAST_BYTES) {
      sections.push({ start, end: node.start });
      start = node.start;
    }
    if (node.kind === "comment") isOff = isOff ? !SWITCH_ON.test(tree.bytes(node)) : SWITCH_OFF.test(tree.bytes(node));
    newlines = node.kind === "newline" ? newlines + 1 : 0;
  }
  return [...sections, { start, end: tree.root.end }];
}

export function nodesOf(tree: SyntaxTree, section: Span): readonly SyntaxNode[] {
  const nodes = tree.root.children!;
  return nodes.slice(childIndexAt(nodes, section.start), childIndexAt(nodes, section.end - 1) + 1);
}
