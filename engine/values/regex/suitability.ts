// Decides whether a RegExp would give Rust's answer for a pattern, and give it in reasonable time.
import { asciiMask } from "./ascii.ts";
import { canBeEmpty, type CharSet, childrenOf, type Node, someNode } from "./tree.ts";

const REGULAR = new Set<Node["kind"]>(["char", "anchor", "sequence", "choice", "group", "repeat"]);
/** One more bit in a mask, for characters beyond ASCII that the pattern spells out. */
const BEYOND_ASCII = 1n << 128n;

/** Whether the pattern is a regular expression in the strict sense, which can be matched in linear time. */
export function isRegular(root: Node): boolean {
  return !someNode(root, (node) => !REGULAR.has(node.kind));
}

export function suitsRegExp(root: Node): boolean {
  return !someNode(root, (node) => {
    if (node.kind !== "repeat" || node.max <= 1) return !REGULAR.has(node.kind) && node.kind !== "look";
    const { body } = node;
    if (body.kind === "char") return false;
    // A RegExp refuses an empty round, forgets the groups of earlier rounds, and tries every way to split the text.
    return canBeEmpty(body) || hasOptionalGroup(body) || !isDeterministic(body, firstOf(body));
  });
}

function hasOptionalGroup(body: Node): boolean {
  return someNode(body, (node) =>
    (node.kind === "choice" || (node.kind === "repeat" && node.min === 0)) &&
    someNode(node, (inner) => inner.kind === "group"));
}

/** Whether the next character settles each choice in the node, given the characters that may come after it. */
function isDeterministic(node: Node, after: bigint): boolean {
  if (node.kind === "sequence") {
    return node.items.toReversed().every((item) => {
      const isSettled = isDeterministic(item, after);
      after = startOf(item, after);
      return isSettled;
    });
  }
  if (node.kind === "choice") {
    let taken = 0n;
    return node.items.every((item) => {
      const start = startOf(item, after);
      const isSettled = (start & taken) === 0n && isDeterministic(item, after);
      taken |= start;
      return isSettled;
    });
  }
  if (node.kind === "repeat") {
    const first = firstOf(node.body);
    return (node.min === node.max || (first & after) === 0n) && isDeterministic(node.body, after | first);
  }
  return node.kind !== "group" || isDeterministic(node.body, after);
}

function startOf(node: Node, after: bigint): bigint {
  return firstOf(node) | (canBeEmpty(node) ? after : 0n);
}

/** The characters that a match of the node can begin with. */
function firstOf(node: Node): bigint {
  if (node.kind === "char") {
    const mask = asciiMask(node.set, node.anyCase);
    return mask === 0n || isOpenEnded(node.set) ? mask | BEYOND_ASCII : mask;
  }
  if (node.kind === "look") return 0n;
  if (node.kind === "sequence") return node.items.reduceRight((after, item) => startOf(item, after), 0n);
  return childrenOf(node).reduce((mask, child) => mask | firstOf(child), 0n);
}

// \w, \d and \s are left out: they overlap beyond ASCII only where they overlap within it.
function isOpenEnded(set: CharSet): boolean {
  if (set.kind === "union") return set.sets.some(isOpenEnded);
  return set.kind === "range" ? set.to > 127 : set.kind !== "unicode" || set.ascii === undefined;
}
