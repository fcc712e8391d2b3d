// Code in a file, in braces and in parentheses: where its statements begin and end, and what stands between them.
import type { Span } from "../../base/mod.ts";
import type { SyntaxNode, Token } from "../../syntax/mod.ts";
import { bracketed, bracketedGroup, type Brackets, type Entry, joinEntries } from "./brackets.ts";
import { layOutCommand } from "./commands.ts";
import { type Doc, group, HARD, huggingGroup, LINE, line, type Part, SOFT } from "./document.ts";
import { atEnd, type Gap, hasComment, type Item, type Items, itemsOf, joinGaps, NO_GAP, within } from "./items.ts";
import type { Layout } from "./layout.ts";
import { closureParameters } from "./parameters.ts";
import { isPipe, layOutPipeline } from "./pipelines.ts";
import { nodesOf } from "./sections.ts";

const PARENTHESES: Brackets = { open: "(", close: ")", separator: LINE, margin: SOFT };
const SEMICOLON_OR_LINE: Part = line("; ");
/** Parentheses of this width or less are never broken for lack of room. */
const SMALL_SUBEXPRESSION = 40;

interface Statement extends Entry {
  /** It has places of its own where it can break. */
  readonly canBreak: boolean;
}

/** A stretch of the top level. */
export function layOutSection(layout: Layout, section: Span): Doc {
  const { tree } = layout;
  const items = itemsOf(tree, layout.codeIn(nodesOf(tree, section)), true);
  const { statements, end } = statementsOf(layout, items, false);
  return [joinEntries(statements, HARD, ""), atEnd(end, statements.length === 0)];
}

/** A block or a closure. A branch is no group of its own, since it breaks with the command that it belongs to. */
export function layOutBraces(layout: Layout, node: SyntaxNode, isBranch: boolean): Doc | undefined {
  const tokens = layout.codeIn(node.children!);
  const opening = openingOf(layout, tokens);
  if (!opening) return layout.suspect(node);
  const items = itemsOf(layout.tree, opening.length === 0 ? tokens : tokens.slice(opening.length));
  // Without a `;` that it starts with, a block could turn into a record.
  if (items.items[0]?.token.kind === "semicolon") return undefined;
  const { statements, end } = statementsOf(layout, items, false);
  const open = `{${opening.parameters}`;
  if (statements.length === 0 && !hasComment(end)) return opening.parameters === "" ? "{}" : `${open} }`;
  const brackets = {
    open,
    close: "}",
    separator: SEMICOLON_OR_LINE,
    margin: isBranch && items.hasNewline ? HARD : LINE,
  };
  return isBranch ? bracketed(brackets, statements, end) : bracketedGroup(brackets, statements, end, items.hasNewline);
}

/** The `|a, b|` that a closure starts with, and how many tokens it takes. Undefined if it cannot be put on one line. */
function openingOf(layout: Layout, tokens: readonly Token[]): { parameters: string; length: number } | undefined {
  let first = 0;
  while (first < tokens.length && (tokens[first].kind === "newline" || tokens[first].kind === "comment")) first++;
  const kind = tokens[first]?.kind;
  if (kind !== "pipe" && kind !== "pipe-pipe") return { parameters: "", length: 0 };
  if (tokens.slice(0, first).some(({ kind }) => kind === "comment")) return undefined;
  if (kind === "pipe-pipe") return { parameters: "||", length: first + 1 };
  const last = tokens.findIndex(({ kind }, index) => index > first && kind === "pipe");
  const names = last < 0 ? undefined : closureParameters(layout, { start: tokens[first].end, end: tokens[last].start });
  return names === undefined ? undefined : { parameters: `|${names}|`, length: last + 1 };
}

export function layOutParentheses(layout: Layout, node: SyntaxNode): Doc {
  const items = itemsOf(layout.tree, layout.codeIn(node.children!));
  const { statements, end } = statementsOf(layout, items, true);
  if (!items.hasNewline && statements.length === 1 && !statements[0].canBreak) {
    const { doc } = statements[0];
    return typeof doc === "string" ? `(${doc})` : ["(", doc, ")"];
  }
  const doc = bracketed(PARENTHESES, statements, end);
  const isBroken = items.hasNewline && typeof doc !== "string";
  return (statements.length === 1 ? huggingGroup : group)(doc, isBroken, SMALL_SUBEXPRESSION);
}

/** In parentheses only `;` ends a statement. Elsewhere a line break does too, and takes the place of `;`. */
function statementsOf(
  layout: Layout,
  { items, end }: Items,
  inParentheses: boolean,
): { statements: Statement[]; end: Gap } {
  const statements: Statement[] = [];
  let carried = NO_GAP;
  for (let first = 0, next = 1; first < items.length; first = next++) {
    const before = joinGaps(carried, items[first].before);
    carried = NO_GAP;
    if (items[first].token.kind === "semicolon") {
      carried = before;
      continue;
    }
    // An attribute is one line, in which a `|` is a word like any other.
    const isAttribute = items[first].text[0] === "@" && !inParentheses;
    while (next < items.length && items[next].token.kind !== "semicolon") {
      if (
        isAttribute ? items[next].before.hasNewline : !inParentheses && startsStatement(items[next - 1], items[next])
      ) break;
      next++;
    }
    const { doc, canBreak } = (isAttribute ? layOutCommand : layOutPipeline)(
      layout,
      items.slice(first, next),
      inParentheses,
    );
    if (items[first].text[0] === "@" && !isFollowedByDefinition(items, next)) {
      layout.suspect({ start: items[first].token.start, end: items[Math.min(next, items.length - 1)].token.end });
    }
    const ending = next < items.length && items[next].token.kind === "semicolon"
      ? endingOf(items, next, end, inParentheses)
      : "";
    statements.push({ before, doc: ending ? [doc, ending] : doc, canBreak });
    if (ending) next++;
  }
  return { statements, end: joinGaps(carried, end) };
}

/** An attribute needs a definition, or another attribute, on the very next line. */
function isFollowedByDefinition(items: readonly Item[], next: number): boolean {
  return next < items.length && /^(?:@|(?:def|extern|export)$)/.test(items[next].text) &&
    !items[next].before.lines.includes("");
}

/**
 * The `;` at `index`, where it must stay. Outside parentheses that is only where a line break would mean something else:
 * next to a `|`, and next to a comment, of which the `;` decides whether it describes the definition below.
 */
function endingOf(items: readonly Item[], index: number, end: Gap, inParentheses: boolean): Doc {
  const { before } = items[index];
  const following = items.slice(index + 1, index + 3).find(({ token }) => token.kind !== "semicolon");
  if (isPipe(items[index - 1])) return [within(before, HARD), ";"];
  const isNeeded = inParentheses
    ? index + 1 < items.length
    : following?.token.kind === "pipe" || (items[index + 1]?.before ?? end).trailing.length > 0;
  return isNeeded || hasComment(before) ? [within(before, ""), ";"] : "";
}

/** A pipeline goes on past a line break that has a `|` on either side, but never past a blank line. */
function startsStatement(previous: Item, { before, token }: Item): boolean {
  if (!before.hasNewline) return false;
  return (before.lines.length > 0 && before.lines.includes("")) || (token.kind !== "pipe" && !isPipe(previous));
}
