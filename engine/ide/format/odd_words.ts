// A quick look at one word for signs of a syntax error. `malformed.ts` says what the formatter does with such signs.

const MEMBERS = String.raw`(?:\.(?:\w[\w-]*|"[^"\\]*"|'[^']*')(?:\?!?|!\??)?)*`;
const BOUND = String.raw`(?:-?\d+|\$\w+${MEMBERS}|\([^()]*(?:\([^()]*\)[^()]*)*\))`;
const RANGE_END = String.raw`\.\.[<=]?${BOUND}?`;
const VARIABLE_OR_RANGE = new RegExp(String.raw`^(?:${BOUND}(?:${RANGE_END})?|\$\.|\$${MEMBERS}(?<!\$))$`);
const AFTER_BRACKETS = new RegExp(`^(?:${MEMBERS}|${RANGE_END})$`);
/** A number with any unit, a date, a cell path that starts with a row, or a range. */
const ORDINARY_NUMBER = new RegExp(
  String.raw`^(?:(?!0[xob].)\d[\d_]*(?:\.\d+)?[a-zA-Z]*|0x[\da-fA-F]+|\d{4}-\d\d-\d\d[\w:.+-]*|` +
    String.raw`\d+\??(?:\.(?:[a-zA-Z_]\w*|\d+)\??)*|${BOUND}${RANGE_END}|0x\[[\da-fA-F\s]*\])$`,
);
const KNOWN_ESCAPES = /\\(?:["'\\/(){}$^#|~nrtabef0]|x[0-7][\da-fA-F]|u\{0*[\da-cA-CefEF]?[\da-fA-F]{1,3}\})/g;
/** A parenthesis that opens more than a variable or a colour. */
const CODE_IN_WORD = /\((?!(?:\$\w+(?:\.\w+)*|ansi \w+)\))/;

/** The word is no pair of brackets. */
export function isOddWord(text: string): boolean {
  const first = text[0];
  if (first === "$") {
    return text.length > 1 && isQuote(text[1]) ? isOddString(text, text[1]) : !VARIABLE_OR_RANGE.test(text);
  }
  if (isQuote(first)) return isOddString(text, first);
  if (first >= "0" && first <= "9") return text.length > 1 && !ORDINARY_NUMBER.test(text);
  if (first === "r" && text.startsWith("r#")) return !text.endsWith("#");
  if (first === "^" && text[1] === "$") return isOddWord(text.slice(1));
  if (first === "." && text.startsWith("...$")) return isOddWord(text.slice("...".length));
  return first === "&" || (first !== "`" && text.length > 1 && text.includes("("));
}

function isQuote(sign: string): boolean {
  return sign === '"' || sign === "'";
}

function isOddString(text: string, quote: string): boolean {
  if (text[text.length - 1] !== quote) return true;
  return quote === '"' && text.includes("\\") && text.replace(KNOWN_ESCAPES, "").includes("\\");
}

/** Whether what follows a closing bracket in its word is anything but a cell path or the rest of a range. */
export function isOddSuffix(text: string): boolean {
  return !AFTER_BRACKETS.test(text);
}

/** Whether a word that is not odd has parentheses in it whose code could hold a mistake: a string's, or a range's. */
export function hasCodeToCheck(text: string): boolean {
  const first = text[0];
  return (first === "$" || (first >= "0" && first <= "9")) && text.includes("(") && CODE_IN_WORD.test(text);
}
