// A quick look at parameters and types for signs of a syntax error. `malformed.ts` says what the formatter does with them.
import { GENERIC_TYPE_NAMES, RESERVED_VARIABLES, SIMPLE_TYPE_NAMES } from "../../analysis/mod.ts";
import type { Item } from "./items.ts";
import { isOddWord } from "./odd_words.ts";

const TYPE_NAMES: ReadonlySet<string> = new Set([...SIMPLE_TYPE_NAMES, ...GENERIC_TYPE_NAMES]);
const COMMON_TYPES: ReadonlySet<string> = new Set([...TYPE_NAMES].flatMap((name) => [name, `list<${name}>`]));
const TYPE = `(?:${[...TYPE_NAMES].join("|")})(?![\\w-])`;
/** A type with `<…>` that has no other such type in it. */
const INNERMOST = new RegExp(
  String.raw`\b(?:list<\s*${TYPE}\s*|oneof<(?:[\s,]*${TYPE})*[\s,]*|(?:record|table)<` +
    String.raw`(?:[\s,]*(?:[\w-]+(?![\w-])|"[^"\\]*")(?:\s*:\s*${TYPE})?)*[\s,]*)>`,
  "g",
);
const PARAMETER = /^(?:--\w[\w-]*(?:\(-\w\))?|-\w|\.\.\.\w+|\$?\w+\??)$/;
const RESERVED = new RegExp(`^\\W*(?:${[...RESERVED_VARIABLES.keys()].join("|")})(?![\\w-])`);
const SHORT_FLAG = /^\(-\w\)$/;

export function isOddType(text: string): boolean {
  if (COMMON_TYPES.has(text)) return false;
  while (!TYPE_NAMES.has(text)) {
    const simpler = text.replace(INNERMOST, "any");
    if (simpler === text) return true;
    text = simpler;
  }
  return false;
}

/** The words are cut so that each `:` and `=` is one. */
export function areOddParameters(words: readonly Item[]): boolean {
  let hasOptional = false;
  let hasRest = false;
  const takes = (sign: string, index: number): boolean => index + 1 < words.length && words[index].text === sign;
  for (let index = 0; index < words.length;) {
    const name = words[index++].text;
    if (!PARAMETER.test(name) || RESERVED.test(name)) return true;
    const isFlag = name[0] === "-";
    const isRest = name[0] === ".";
    if (isFlag && index < words.length && /^--.*\w$/.test(name) && SHORT_FLAG.test(words[index].text)) index++;
    if (takes(":", index)) {
      const type = words[index + 1].text;
      const completer = type.indexOf("@");
      if (isOddType(completer < 0 ? type : type.slice(0, completer))) return true;
      index += 2;
    }
    const hasDefault = takes("=", index);
    if (hasDefault && (isRest || isOddDefault(words[index + 1].text))) return true;
    if (hasDefault) index += 2;
    const isOptional = !isFlag && (hasDefault || name.endsWith("?"));
    if (isRest ? hasRest : !isFlag && !isOptional && hasOptional) return true;
    hasOptional ||= isOptional;
    hasRest ||= isRest;
  }
  return false;
}

/** Brackets in a default are not laid out, so nothing else looks into them. */
function isOddDefault(text: string): boolean {
  return text[0] === "[" || text[0] === "{" ? !/^(?:\[[\w\s,.-]*\]|\{\s*\})$/.test(text) : isOddWord(text);
}
