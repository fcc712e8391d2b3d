// Lists, tables and records.
import type { Span } from "../../base/mod.ts";
import { contentOf, type SyntaxNode, type WordOptions } from "../../syntax/mod.ts";
import { bracketedGroup, type Brackets, type Entry } from "./brackets.ts";
import {
  COMMA_OR_LINE,
  type Doc,
  ENDLESS,
  flatLength,
  group,
  LINE,
  LINE_WIDTH,
  padding,
  SOFT,
  widthOf,
} from "./document.ts";
import { hasComment, type Item, type Items, joinGaps } from "./items.ts";
import type { Layout } from "./layout.ts";

export const ITEMS: WordOptions = { blanks: ",", keepComments: true };
export const FIELDS: WordOptions = { ...ITEMS, singles: ":" };
const LIST: Brackets = { open: "[", close: "]", separator: LINE, margin: SOFT };
const RECORD: Brackets = { open: "{", close: "}", separator: COMMA_OR_LINE, margin: SOFT };
/** A long list of items no wider than this fills its lines. Otherwise each item gets one. */
const SHORT_ITEM = 16;
const WIDEST_ALIGNED_ROW = LINE_WIDTH - 12;
/** A space, or a line break if the next item would not fit. */
const FILLING: Doc = group(LINE);

export function layOutList(layout: Layout, node: SyntaxNode): Doc | undefined {
  const list = layout.items(contentOf(node), ITEMS);
  const { items, end, hasNewline } = list;
  if (items.length > 2 && items[1].token.kind === "semicolon") return layOutTable(layout, node, list);
  if (!items.every(isWord)) return layout.suspect(node);
  const docs = items.map(({ token, text }) => layout.word(token, "value", text));
  if (items.length === 1 && !hasNewline) return typeof docs[0] === "string" ? `[${docs[0]}]` : ["[", docs[0], "]"];
  const fills = hasNewline || docs.every((doc) => typeof doc === "string" && doc.length <= SHORT_ITEM);
  // Items that the writer put on one line, such as a flag and its value, stay together.
  const entries = items.map(({ before }, index): Entry => {
    const staysOnLine = fills && !before.hasNewline && index > 0 && !isNested(items[index]) &&
      !isNested(items[index - 1]);
    return { before, doc: docs[index], separator: staysOnLine ? FILLING : LINE };
  });
  return bracketedGroup(LIST, entries, end, hasNewline);
}

function isNested({ text }: Item): boolean {
  return text[0] === "[" || text[0] === "{";
}

function isWord({ token: { kind } }: Item): boolean {
  return kind !== "semicolon" && kind !== "pipe" && kind !== "pipe-pipe";
}

/** Where a table is broken, its columns are lined up. */
function layOutTable(layout: Layout, node: SyntaxNode, { items, end, hasNewline }: Items): Doc | undefined {
  const [header, semicolon, first, ...others] = items;
  if (hasComment(semicolon.before)) return undefined;
  const rows = [header, { ...first, before: joinGaps(semicolon.before, first.before) }, ...others];
  if (!rows.every(({ text }) => text[0] === "[" && text.endsWith("]"))) return layout.suspect(node);
  const table = rows.map(({ token }) =>
    layout.tree.words({ start: token.start + 1, end: token.end - 1 }, ITEMS)
      .filter(({ kind }) => kind !== "newline" && kind !== "comment").map((cell) => layout.text(cell))
  );
  const isEven = table.every((cells) => cells.length === table[0].length);
  if (!isEven || table.some((cells) => cells.some((cell) => cell.startsWith("...")))) layout.suspect(node);
  const docs = rows.map(({ token }) => layout.word(token));
  const aligned = isEven && flatLength(docs) < ENDLESS ? alignedRows(table) : undefined;
  const entries = rows.map(({ before }, index): Entry => ({
    before,
    doc: [(aligned ?? docs)[index], index ? "" : ";"],
  }));
  return bracketedGroup(LIST, entries, end, hasNewline);
}

/** Undefined if the table is too wide for that, or holds brackets, which would have to be laid out a second time. */
function alignedRows(table: readonly string[][]): Doc[] | undefined {
  if (table.some((cells) => cells.some((cell) => /^[^"'`$]*[([{;|]/.test(cell)))) return undefined;
  const widths = table[0].map((_, column) =>
    table.reduce((widest, cells) => Math.max(widest, widthOf(cells[column])), 0)
  );
  if (widths.reduce((sum, width) => sum + width + 1, 0) > WIDEST_ALIGNED_ROW) return undefined;
  return table.map((cells) => [
    "[",
    cells.map((cell, column): Doc =>
      column === cells.length - 1 ? cell : [cell, padding(widths[column] - widthOf(cell)), " "]
    ),
    "]",
  ]);
}

export function layOutRecord(layout: Layout, node: SyntaxNode): Doc | undefined {
  const { items, end, hasNewline } = layout.items(contentOf(node), FIELDS);
  if (!items.every(isWord)) return layout.suspect(node);
  const entries: Entry[] = [];
  for (let index = 0; index < items.length;) {
    const { before, token: key, text: name } = items[index++];
    if (name[0] === "." && /^\.\.\.[{$(]/.test(name)) {
      entries.push({ before, doc: layout.word(key) });
      continue;
    }
    if (index + 1 >= items.length || items[index].text !== ":") return layout.suspect(node);
    const colon = items[index++];
    const first = items[index++];
    if (hasComment(colon.before) || hasComment(first.before)) return undefined;
    // A colon ends a name, but not a value such as a time of day.
    let value: Span = first.token;
    while (index < items.length && items[index].token.start === value.end) {
      value = { start: value.start, end: items[index++].token.end };
    }
    const hasColon = (value !== first.token || first.text === ":") && !/^\d{4}-\d\d-\d\dT/.test(first.text);
    if (hasColon || key.kind !== "word" || first.token.kind !== "word" || name === ":") layout.suspect(node);
    entries.push({ before, doc: [layout.word(key, "text", name), ": ", layout.word(value)] });
  }
  return bracketedGroup(RECORD, entries, end, hasNewline);
}
