// The arms of a `match`.
import { contentOf, type SyntaxNode } from "../../syntax/mod.ts";
import { bracketedGroup, type Brackets, type Entry } from "./brackets.ts";
import { ITEMS } from "./collections.ts";
import { COMMA_OR_LINE, type Doc, group, HARD, indented, LINE } from "./document.ts";
import { hasComment, type Item, within } from "./items.ts";
import type { Layout } from "./layout.ts";
import { isOddPattern } from "./malformed.ts";

const ARMS: Brackets = { open: "{", close: "}", separator: COMMA_OR_LINE, margin: LINE };

export function layOutArms(layout: Layout, node: SyntaxNode): Doc | undefined {
  const { items, end, hasNewline } = layout.items(contentOf(node), ITEMS);
  const entries: Entry[] = [];
  let first = 0;
  for (let index = 1; index < items.length - 1; index++) {
    if (items[index].text !== "=>") continue;
    const { before, token } = items[index + 1];
    const body = [within(before, " "), layout.word(token)];
    if (isOddPattern(items.slice(first, index)) || token.kind !== "word") layout.suspect(node);
    const doc = [layOutPattern(layout, items.slice(first, index + 1)), hasComment(before) ? indented(body) : body];
    entries.push({ before: items[first].before, doc });
    first = index += 2;
  }
  return first < items.length ? layout.suspect(node) : bracketedGroup(ARMS, entries, end, hasNewline);
}

/** All up to the `=>`. A long row of alternatives breaks before a `|`. Patterns in brackets are kept as they are. */
function layOutPattern(layout: Layout, items: readonly Item[]): Doc {
  let isGuard = false;
  return items.map(({ before, token, text }, index): Doc => {
    const word = layout.word(token, isGuard ? "value" : "text", text);
    isGuard ||= text === "if";
    if (index === 0) return word;
    const breaksHere = before.hasNewline || items[index + 1]?.before.hasNewline;
    return [within(before, token.kind !== "pipe" ? " " : breaksHere ? HARD : group(LINE)), word];
  });
}
