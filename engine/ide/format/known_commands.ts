// What the formatter can tell of a command without analysing the file. Brackets are not always code: a program gets
// `{a,b}` as it is written, and so does a parameter of type string get `[a,b]`. Where the answers here cannot rule
// that out, the brackets are a doubt, for analysis to settle.
import { parametersOf, positionalAt, type Signature, type SyntaxShape, type Workspace } from "../../analysis/mod.ts";
import { childIndexAt, type SyntaxNode, type SyntaxTree } from "../../syntax/mod.ts";
import type { Item } from "./items.ts";

const LONGEST_NAME = 4;
/** It also finds such words in strings and comments, where they only cause a needless doubt. */
const DEFINITION = /\b(def|extern|alias|hide)(?=\s+(?:--\w+\s+)*(?:["'`]([^"'`\n]*)|([^\s;)}]+)))/g;
/** These take a list of names, or code, whatever their signatures say. */
const KEYWORDS = new Set(["use", "export use", "hide", "module", "export module", "export-env"]);
/** In parameters, a type that is text, or a default that may give its parameter such a type. */
const MAY_TAKE_TEXT = /string|path|directory|glob|=/;

/**
 * What a name that the file defines is known to be. Both `command` and `takes-lists` are a `def` that the whole file can
 * call, and the second has no parameter that takes text.
 */
type Definition = "unknown" | "command" | "takes-lists";

export class KnownCommands {
  readonly #defined = new Map<string, Definition>();

  constructor(private readonly workspace: Workspace, tree: SyntaxTree) {
    for (const match of tree.file.bytes.matchAll(DEFINITION)) {
      const name = match[2] ?? match[3];
      const found = match[1] === "def" ? definitionAt(tree, tree.file.start + match.index) : "unknown";
      const earlier = this.#defined.get(name) ?? found;
      this.#defined.set(name, earlier === found ? found : "unknown");
    }
  }

  /** Whether it is surely a command of Nu's, which reads braces as code. */
  isInternal(name: string | undefined): boolean {
    if (name === undefined) return false;
    // Words that do not fit an older spelling, such as `range`, call a program of that name.
    return this.#defined.has(name)
      ? this.#defined.get(name) !== "unknown"
      : !this.workspace.builtinFacts(name).isOlderSpelling;
  }

  isBuiltin(name: string | undefined): boolean {
    return name !== undefined && !this.#defined.has(name);
  }

  /** Whether it may read braces as code even where they look like a record. */
  takesCodeOnly(name: string): boolean {
    if (this.#defined.has(name)) return false;
    return KEYWORDS.has(name) ||
      this.workspace.builtinFacts(name).signature.required.some(({ shape }) => spansWords(shape));
  }

  /** Whether it surely reads the square brackets at `index` of its call, and those in them, as lists. */
  takesList(name: string | undefined, words: readonly Item[], index: number): boolean {
    if (name === undefined) return false;
    if (this.#defined.has(name)) return this.#defined.get(name) === "takes-lists";
    if (KEYWORDS.has(name)) return true;
    const isNested = words[index].text.indexOf("[") !== words[index].text.lastIndexOf("[");
    return !shapesAt(this.workspace.builtinFacts(name).signature, words, index).some((shape) =>
      takesText(shape, isNested)
    );
  }

  /** The command that these words call, if it is built in or the file defines it. */
  nameOf(words: readonly Item[]): string | undefined {
    let found: string | undefined;
    let name = words[0].text[0] === "@" ? `attr ${words[0].text.slice(1)}` : words[0].text;
    for (let length = 1;; name += ` ${words[length++].text}`) {
      if (this.#defined.has(name) || this.workspace.hasBuiltin(name)) found = name;
      if (length === LONGEST_NAME || length === words.length || !/^[^"'$([{]/.test(words[length].text)) return found;
    }
  }
}

/** The word `def` defines a command for the whole file only if it starts a statement of the top level. */
function definitionAt(tree: SyntaxTree, offset: number): Definition {
  const nodes = tree.root.children!;
  const index = childIndexAt(nodes, offset);
  const isWord = (node: SyntaxNode, text: string): boolean => node.kind === "word" && tree.bytes(node) === text;
  if (!isWord(nodes[index], "def")) return "unknown";
  let first = index;
  while (first > 0 && (nodes[first - 1].kind === "space" || isWord(nodes[first - 1], "export"))) first--;
  if (first > 0 && nodes[first - 1].kind !== "newline" && nodes[first - 1].kind !== "semicolon") return "unknown";
  const parameters = nodes.slice(index, index + 10).find((node) => node.children?.[0].kind === "brackets");
  if (!parameters || /[\n(]/.test(tree.bytes({ start: offset, end: parameters.start }))) return "unknown";
  const text = tree.bytes(parameters);
  // A default that is computed may come from an import, which analysis then needs.
  return !MAY_TAKE_TEXT.test(text) ? "takes-lists" : /=\s*[$(]/.test(text) ? "unknown" : "command";
}

/** The shapes that the word at `index` may be read by: its own, or all if the words before it are not simple. */
function shapesAt(signature: Signature, words: readonly Item[], index: number): SyntaxShape[] {
  let positionals = 0;
  for (let at = signature.name.split(" ").length - (words[0].text[0] === "@" ? 1 : 0); at <= index; at++) {
    const { text } = words[at];
    const flag = text[0] === "-"
      ? signature.flags.find(({ name, short }) => (name !== "" && text === `--${name}`) || text === `-${short}`)
      : undefined;
    if (flag?.isSwitch) continue;
    if (flag) at++;
    const shape = flag
      ? flag.shape
      : /^(?:-|\.\.\.)/.test(text)
      ? undefined
      : positionalAt(signature, positionals++)?.shape;
    if (!shape || spansWords(shape)) break;
    if (at === index) return [shape];
  }
  return parametersOf(signature).map(({ shape }) => shape);
}

function spansWords(shape: SyntaxShape): boolean {
  if (shape.kind === "oneof") return shape.options.some(spansWords);
  return ["condition", "expression", "keyword", "variable"].includes(shape.kind);
}

/** The items of a list count only if it has brackets in it. */
function takesText(shape: SyntaxShape, isNested: boolean): boolean {
  if (shape.kind === "oneof") return shape.options.some((option) => takesText(option, isNested));
  if (shape.kind === "list") return isNested && takesText(shape.item, true);
  return ["string", "path", "directory", "glob"].includes(shape.kind);
}
