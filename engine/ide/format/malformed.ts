// A quick look at the words of a command for signs of a syntax error. Analysing every file would take several times as
// long as formatting it, so only code that looks odd is analysed: here, in `odd_words.ts` or in `odd_signatures.ts`. A
// false alarm costs nothing but that time.
import { isKeyword, PRECEDENCE, RESERVED_VARIABLES } from "../../analysis/mod.ts";
import type { Span } from "../../base/mod.ts";
import { groupPipelines, type SyntaxTree } from "../../syntax/mod.ts";
import type { Item } from "./items.ts";
import { isOddType } from "./odd_signatures.ts";

/** A word at the head of a command that is a value, and not a name. */
export const STARTS_VALUE = /^(?:[([{$"']|-?\d[\d_.]*(?:$|[a-zA-Z]{2,3}$|\.\.)|r#|(?:true|false|null|not)$)/;
export const ENV_PREFIX = /^[A-Za-z_]\w*=/;

const VARIABLE = /^\$?([^\s.[({+\-*^%/=!<>&|"'`:]+):?$/;
/** Nu may read these as the start of a value too, as it does a flag that was put on a line of its own. */
const ODD_HEAD = /^(?:-|[.+]?\d)/;
const ORDINARY_NAME = /^(["'`]?)(\.?[A-Za-z_][^#^%[("'`\\]*)\1$/;
const OPERATORS: ReadonlySet<string> = new Set([...Object.keys(PRECEDENCE), "like", "not-like"]);
const EXPORTABLE = /^(?:def|extern|alias|const|use|module)$/;
const IN_MODULE = /^(?:def|extern|alias|const|use|module|export|export-env)$/;
/** `{name: pattern, $name}`, with no record inside. */
const FLAT_RECORD_PATTERN = /^\{(?:[\s,]*(?:\$\w+|[\w-]+\s*:\s*(?:[\w$]+|"[^"]*"|\[[^\]{]*\]))(?![\w$]))*[\s,]*\}$/;
const STATEMENT = /^(?:def|extern|alias|const|mut|use|module|export|for|hide|source)$/;

/** Whether a keyword cannot be part of a pipeline. */
export function standsAlone(word: string): boolean {
  return STATEMENT.test(word);
}

/** `words` ends at the `=` if there is one. With `isLast`, nothing follows it. */
export function looksMalformed(words: readonly Item[], isLast: boolean): boolean {
  const last = words[words.length - 1];
  const assigns = last.token.kind === "assign";
  if (assigns && isLast) return true;
  let count = words.length;
  for (let index = words.length - 1; index >= 0; index--) {
    const { token: { kind }, text } = words[index];
    if (kind === "pipe-pipe") return true;
    if (kind !== "redirect") continue;
    // One redirection, at the end, is ordinary.
    const isPipe = text.endsWith("|");
    if (index === 0 || index !== words.length - (isPipe ? 1 : 2) || /^o(?:ut)?>\|/.test(text)) return true;
    count = index;
  }
  if (words[0].text !== "export") {
    return isOddCall(count < words.length ? words.slice(0, count) : words, assigns, isLast);
  }
  return count < 2 || !EXPORTABLE.test(words[1].text) || isOddCall(words.slice(1, count), assigns, isLast);
}

function isOddCall(words: readonly Item[], assigns: boolean, isLast: boolean): boolean {
  const count = words.length;
  const head = words[0].text;
  const last = words[count - 1].text;
  const endsInBlock = last[0] === "{";
  switch (head) {
    case "let":
    case "mut":
    case "const":
      return last !== "=" || isOddDeclaration(words);
    case "if":
    case "while":
      return assigns || isOddCondition(words, isLast);
    case "def":
    case "extern":
      return assigns || isOddDefinition(words.map(({ text }) => text));
    case "alias":
      return count !== 3 || last !== "=" || isOddName(words[1].text);
    case "for":
      return count !== 5 || isOddVariable(words[1].text) || words[2].text !== "in" || !endsInBlock;
    case "match":
      return count !== 3 || !endsInBlock;
    case "loop":
    case "export-env":
      return count !== 2 || !endsInBlock;
    case "try":
      return count % 2 === 1 ||
        words.some(({ text }, index) => !(index % 2 ? /^[{$]/ : /^(?:try|catch|finally)$/).test(text));
    case "where":
      return assigns || isOddExpression(words, 1, count);
    case "return":
      return assigns || count > 2;
    case "break":
    case "continue":
      return count > 1;
    case "use":
      return assigns || count === 1;
    case "module":
      return assigns || count !== (endsInBlock ? 3 : 2);
  }
  if (assigns) return count !== 2 || head[0] !== "$" || last === head;
  if (STARTS_VALUE.test(head)) return (count > 1 || head === "not") && isOddExpression(words, 0, count);
  return count === 1 ? ENV_PREFIX.test(head) : ODD_HEAD.test(head);
}

/** `let name =` or `let name: type =`. */
function isOddDeclaration(words: readonly Item[]): boolean {
  const name = words[1].text;
  if (isOddVariable(name)) return true;
  return name.endsWith(":") ? isOddType(words.slice(2, -1).map(({ text }) => text).join(" ")) : words.length !== 3;
}

function isOddVariable(word: string): boolean {
  return word.length > "$env:".length ? !VARIABLE.test(word) : RESERVED_VARIABLES.has(VARIABLE.exec(word)?.[1] ?? "in");
}

function isOddName(word: string): boolean {
  const name = ORDINARY_NAME.exec(word)?.[2];
  return name === undefined || isKeyword(name);
}

/** `def --flag name [parameters]: input -> output { body }`, or an `extern`, which has no flags and no body. */
function isOddDefinition(words: readonly string[]): boolean {
  const hasBody = words[0] === "def";
  const [, name, parameters, ...rest] = words.filter((word) => !hasBody || (word !== "--env" && word !== "--wrapped"));
  if (!/^[[(]/.test(parameters ?? "") || isOddName(name) || (hasBody && rest.pop()?.[0] !== "{")) return true;
  if (!parameters.endsWith(":")) return rest.length > 0;
  if (rest.length === 1) return rest[0][0] !== "[";
  const types = rest.join(" ").split(" -> ");
  return types.length !== 2 || types.some(isOddType);
}

/** `if condition { … }`, with `else { … }` after it, or with `else` alone unless it `isLast`. */
function isOddCondition(words: readonly Item[], isLast: boolean): boolean {
  let end = 1;
  while (end < words.length && words[end].text !== "else") end++;
  const others = words.length - end;
  if (others > 2 || (others === 1 && isLast) || (others > 0 && words[0].text === "while")) return true;
  const block = words[end - 1].text;
  return block[0] !== "{" || block[1] === "|" || isOddExpression(words, 1, end - 1);
}

/** Values and operators take turns from `start` up to `end`, and `not` may stand before a value. */
function isOddExpression(words: readonly Item[], start: number, end: number): boolean {
  let wantsValue = true;
  for (let index = start; index < end; index++) {
    const { text } = words[index];
    if (wantsValue && text === "not") continue;
    if (wantsValue ? text === "if" || text === "match" : !OPERATORS.has(text)) return true;
    wantsValue = !wantsValue;
  }
  return wantsValue;
}

/** Whether anything but definitions stands in the body of a module. */
export function isOddModule(tree: SyntaxTree, body: Span): boolean {
  const tokens = tree.words({ start: body.start + 1, end: body.end - 1 });
  return groupPipelines(tree.file, tokens, []).some(([{ words }, next]) =>
    next !== undefined || words.length === 0 || !IN_MODULE.test(tree.bytes(words[0]))
  );
}

/** All of an arm before its `=>`: alternatives, and then any guard. */
export function isOddPattern(words: readonly Item[]): boolean {
  for (let index = 0; index < words.length; index += 2) {
    const { token, text } = words[index];
    if (token.kind !== "word" || isOddAlternative(text)) return true;
    if (index + 1 === words.length) return false;
    if (words[index + 1].text === "if") return isOddExpression(words, index + 2, words.length);
    if (words[index + 1].token.kind !== "pipe") return true;
  }
  return true;
}

function isOddAlternative(pattern: string): boolean {
  if (pattern[0] === "{") return !FLAT_RECORD_PATTERN.test(pattern);
  return pattern[0] === "$" ? isOddVariable(pattern) : pattern[0] === "[" && /[{(]/.test(pattern);
}
