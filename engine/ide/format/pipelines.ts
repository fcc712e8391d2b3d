// One statement: its commands on one line, or each on a line of its own that starts with `|`.
import { type Command, layOutCommand } from "./commands.ts";
import { BREAK_AROUND, type Doc, flatLength, hanging, huggingGroup, LINE } from "./document.ts";
import { type Gap, type Item, joinGaps, NO_GAP, within } from "./items.ts";
import type { Layout } from "./layout.ts";
import { standsAlone } from "./malformed.ts";

/** In `$list | each { … }` the brackets break, not the pipeline, as long as no more than this stands before them. */
const MAX_WIDTH_BEFORE_BRACKETS = 60;

export interface PipelineLayout {
  readonly doc: Doc;
  /** It has places of its own where it can break, besides those inside its brackets. */
  readonly canBreak: boolean;
}

interface Element {
  /** The gaps on both sides of the `|` before it. */
  readonly before: Gap;
  readonly words: readonly Item[];
  readonly doc: Doc;
}

/** Whether an item is `|`, or a redirection into a pipe such as `e>|`. */
export function isPipe({ token, text }: Item): boolean {
  return token.kind === "pipe" || (token.kind === "redirect" && text.endsWith("|"));
}

export function layOutPipeline(layout: Layout, items: readonly Item[], inParentheses: boolean): PipelineLayout {
  let hasPipe = false;
  let isSpread = false;
  for (let index = 0; index < items.length; index++) {
    hasPipe ||= items[index].token.kind === "pipe";
    isSpread ||= index > 0 && items[index].before.hasNewline;
  }
  const last = items[items.length - 1];
  const endsInPipe = isPipe(last);
  if (endsInPipe) layout.suspect(last.token);
  if (!hasPipe && !endsInPipe) {
    const command = layOutCommand(layout, items, inParentheses);
    return { doc: grouped(command), canBreak: command.canBreak };
  }
  const elements = elementsOf(layout, items, inParentheses);
  const head = elements[0];
  if (!isSpread && endsInBrackets(elements)) return { doc: [head.doc, " | ", elements[1].doc], canBreak: false };
  const rest: Doc[] = [];
  for (let index = 1; index < elements.length; index++) {
    const { before, words, doc } = elements[index];
    if (index === 1 && head.words.length === 0) rest.push("|", within(before, words.length > 0 ? " " : ""), doc);
    else if (words.length === 0) rest.push(within(before, " "), "|");
    else rest.push(within(before, LINE), "| ", doc);
  }
  // What continues a `let` is indented under it, unless it follows a bracket that closes on a line of its own.
  const doc = huggingGroup(assigns(head.words) ? hanging(head.doc, rest) : [head.doc, rest], isSpread);
  // A `|` with nothing after it is let pass only where a line break follows.
  return { doc: endsInPipe ? [doc, BREAK_AROUND] : doc, canBreak: true };
}

function grouped({ doc, canBreak, isSpread }: Command): Doc {
  return canBreak || isSpread ? huggingGroup(doc, isSpread) : doc;
}

function assigns(words: readonly Item[]): boolean {
  return words.some(({ token }) => token.kind === "assign");
}

/** Several `|` in a row mean what one does. The first element has no words if the pipeline starts with one. */
function elementsOf(layout: Layout, items: readonly Item[], inParentheses: boolean): Element[] {
  const elements: Element[] = [];
  let before = NO_GAP;
  for (let next = 0;;) {
    const first = next;
    while (next < items.length && items[next].token.kind !== "pipe") next++;
    const words = items.slice(first, next);
    if (first < next && standsAlone(words[0].text) && (first > 0 || !assigns(words))) layout.suspect(words[0].token);
    elements.push({ before, words, doc: first < next ? grouped(layOutCommand(layout, words, inParentheses)) : "" });
    if (next === items.length) return elements;
    before = next === 0 ? NO_GAP : items[next].before;
    do {
      if (++next < items.length) before = joinGaps(before, items[next].before);
    } while (next < items.length && items[next].token.kind === "pipe");
  }
}

function endsInBrackets(elements: readonly Element[]): boolean {
  if (elements.length !== 2 || elements[0].words.length === 0) return false;
  const { words } = elements[1];
  if (words.length < 2) return false;
  const bracket = words[words.length - 1].text[0];
  if (bracket !== "[" && bracket !== "{") return false;
  let width = flatLength(elements[0].doc) - 1;
  for (let index = 0; index < words.length - 1; index++) width += words[index].text.length + 1;
  return width <= MAX_WIDTH_BEFORE_BRACKETS;
}
