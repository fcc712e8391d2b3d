// The words of one command. Its keyword or its name says how the brackets among them are to be read.
import { type Doc, flatLength, flatText, group, HARD, indented, LINE } from "./document.ts";
import { hasComment, type Item, within } from "./items.ts";
import { bracketIndex, type Layout, type Place } from "./layout.ts";
import { ENV_PREFIX, isOddModule, looksMalformed, STARTS_VALUE } from "./malformed.ts";

/** The words that a line of a long command starts with, without being indented under its first. */
const JOINERS = /^(?:and|or|xor|else|catch|finally)$/;
/** Brackets that other words follow are hard to read when broken, so up to this width a long line is preferred. */
const WIDEST_KEPT_IN_MIDDLE = 60;

export interface Command {
  /** If the command can break or is spread, the caller must put this in a group. */
  readonly doc: Doc;
  /** It has places of its own where it can break, besides those inside its brackets. */
  readonly canBreak: boolean;
  /** The writer put its words on several lines. */
  readonly isSpread: boolean;
}

export function layOutCommand(layout: Layout, words: readonly Item[], inParentheses: boolean): Command {
  const places = placesOf(layout, words);
  let isSpread = false;
  for (let index = 1; index < words.length; index++) isSpread ||= words[index].before.hasNewline;
  const isChain = !isSpread && places !== undefined && places.includes("branch");
  let canBreak = false;
  // Neighbouring text is joined as it comes, so that most commands end up as one string, and need no `parts`.
  let text = "";
  let parts: Doc[] | undefined;
  let firstLine: Doc | undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (index > 0) {
      const { before } = word;
      const breaksHere = before.hasNewline && (inParentheses || hasComment(before));
      const mayBreakHere = inParentheses && !isSpread && !isChain && (word.text === "and" || word.text === "or");
      if (breaksHere || mayBreakHere) {
        canBreak ||= mayBreakHere;
        (parts ??= []).push(text);
        if (firstLine === undefined) [firstLine, parts] = [parts, []];
        parts.push(within(before, breaksHere ? HARD : LINE));
        text = "";
      } else text += " ";
    }
    const place = places?.[index] === "branch" && !isChain ? "value" : places?.[index];
    const doc = place ? layout.word(word.token, place, word.text) : layout.plainWord(word.token, word.text);
    const isInMiddle = index > 0 && index < words.length - 1 && (place === "value" || place === "doubtful");
    if (typeof doc === "string") text += doc;
    else if (isInMiddle && flatLength(doc) <= WIDEST_KEPT_IN_MIDDLE) text += flatText(doc);
    else {
      if (parts) parts.push(text, doc);
      else parts = [text, doc];
      text = "";
    }
  }
  if (parts && text !== "") parts.push(text);
  if (firstLine === undefined) return { doc: !parts ? text : isChain ? group(parts) : parts, canBreak, isSpread };
  // The arguments of a command are indented under its name; the parts of a condition or a sum are not.
  const isCall = !STARTS_VALUE.test(words[0].text) && !canBreak;
  const hasJoiner = words.some(({ before, text }, index) => index > 0 && before.hasNewline && JOINERS.test(text));
  return { doc: [firstLine, isCall && !hasJoiner ? indented(parts!) : parts!], canBreak, isSpread };
}

/**
 * The place of each word that has brackets, or undefined if none has. A command starts again after `=`, `else`, `e>|`
 * and `NAME=value`.
 */
function placesOf(layout: Layout, words: readonly Item[]): (Place | undefined)[] | undefined {
  let places: (Place | undefined)[] | undefined;
  for (let first = 0, end = 1; first < words.length; first = end++) {
    if (end < words.length && ENV_PREFIX.test(words[first].text)) continue;
    while (end < words.length && !endsCommand(words, first, end - 1)) end++;
    const own = end - first === words.length ? words : words.slice(first, end);
    if (looksMalformed(own, end === words.length)) {
      layout.suspect({ start: words[0].token.start, end: words.at(-1)!.token.end });
    }
    for (let index = 0; index < own.length; index++) {
      const at = bracketIndex(own[index].text);
      if (at >= 0) (places ??= new Array(words.length))[first + index] = placeOf(layout, own, index, at);
    }
  }
  return places;
}

function endsCommand(words: readonly Item[], first: number, index: number): boolean {
  const { token: { kind }, text } = words[index];
  if (kind !== "word") return kind === "assign" || text.endsWith(">|");
  // To any other command, `else` is an argument like the rest.
  return text === "else" && words[first].text === "if" && words[index - 1].text.endsWith("}") &&
    words[index + 1].text[0] !== "{";
}

/** `at` is where the brackets start in the word at `index`. */
function placeOf(layout: Layout, words: readonly Item[], index: number, at: number): Place {
  const head = words[0].text;
  const bracket = words[index].text[at];
  if (defines(head === "export" ? words[1].text : head)) {
    // def name [parameters]: [types] { body }
    if (index === words.findIndex(({ text }) => text[0] === "[" || text[0] === "(")) return "parameters";
    return bracket === "[" ? "types" : bracket === "{" ? "branch" : "value";
  }
  if (bracket === "(") return "value";
  if (bracket === "{" && (head === "export" ? words[1].text : head) === "module") {
    if (isOddModule(layout.tree, words[index].token)) layout.suspect(words[index].token);
  }
  if (head[0] === "^") return bracket === "{" ? "text" : "value";
  const branches = head === "if" || head === "try" || head === "for" || head === "while" || head === "loop";
  if (branches || head === "match" || STARTS_VALUE.test(head)) {
    if (bracket !== "{" || at > 0) return "value";
    return index >= 2 && words[index - 2].text === "match" ? "arms" : branches ? "branch" : "value";
  }
  const { commands } = layout;
  const name = commands.nameOf(words);
  if (!commands.isBuiltin(name)) { for (const { text } of words.slice(0, index)) layout.calledWords.add(text); }
  if (bracket === "{" ? commands.isInternal(name) : commands.takesList(name, words, index)) {
    const { token: { start, end }, text } = words[index];
    const mayBeCode = text[0] === "{" && text.endsWith("}") &&
      layout.tree.startsLikeRecord({ start: start + 1, end: end - 1 }) && commands.takesCodeOnly(name!);
    return mayBeCode ? "doubtful" : "value";
  }
  layout.needsImports ||= !commands.isInternal(name);
  return "doubtful";
}

function defines(keyword: string): boolean {
  return keyword === "def" || keyword === "extern" || keyword === "def-env";
}
