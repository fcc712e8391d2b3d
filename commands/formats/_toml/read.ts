// TOML as a tree that remembers where each entry was written, so that a file can be edited as well as read.
import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { MAX_DATA_DEPTH, tooDeep } from "../../../engine/values/data_limits.ts";
import { malformed } from "../../../engine/values/malformed.ts";
import { type NuError, readDateTime, Rec, Shape, type Value } from "../../../engine/values/mod.ts";

export type Entry = Table | Table[] | AST.TOMLKeyValue;

export class Table {
  readonly entries = new Map<string, Entry>();
  /** Its `[header]` and the lines below. A table has none if it is only named in other keys. */
  section: AST.TOMLTable | undefined;
  /** The last line that set something in it, and how many of that line's key parts name this table. */
  last: { readonly pair: AST.TOMLKeyValue; readonly parts: number } | undefined;
}

export class TomlDocument {
  readonly root = new Table();
  readonly statements: readonly (AST.TOMLKeyValue | AST.TOMLTable)[];

  constructor(readonly text: string) {
    this.#checkDepth();
    try {
      this.statements = parseTOML(text, { tomlVersion: "1.1" }).body[0].body;
    } catch (thrown) {
      throw thrown instanceof ParseError
        ? this.#error(thrown.message.replace(/^./, (c) => c.toLowerCase()), thrown.index)
        : thrown;
    }
    for (const statement of this.statements) {
      if (statement.type === "TOMLKeyValue") addPair(this.root, statement);
      else addSection(this.root, statement);
    }
  }

  valueOf(entry: Entry | AST.TOMLContentNode, depth: number = 0): Value {
    if (depth > MAX_DATA_DEPTH) throw tooDeep("TOML");
    if (Array.isArray(entry)) return entry.map((table) => this.valueOf(table, depth + 1));
    if (entry instanceof Table) {
      const values = [...entry.entries.values()].map((inner) => this.valueOf(inner, depth + 1));
      return new Rec(Shape.of([...entry.entries.keys()]), values);
    }
    switch (entry.type) {
      case "TOMLKeyValue":
        return this.valueOf(entry.value, depth);
      case "TOMLArray":
        return entry.elements.map((element) => this.valueOf(element, depth + 1));
      case "TOMLInlineTable":
        return this.valueOf(inlineTable(entry), depth);
      default:
        return this.#scalar(entry);
    }
  }

  #scalar(node: AST.TOMLValue): Value {
    if (node.kind === "integer") return node.bigint;
    if (node.kind === "string" || node.kind === "float" || node.kind === "boolean") return node.value;
    if (node.kind === "local-time") return node.datetime;
    const date = readDateTime(node.datetime.replace(/^.{11}\d\d:\d\d(?!:)/, "$&:00"));
    if (!date) throw this.#error("no such date exists", node.range[0]);
    return date;
  }

  // The parser's time and memory grow too fast with depth to leave the limit until after it.
  #checkDepth(): void {
    const outsideStrings = this.text.replace(/"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.){0,4096}"|'[^'\n]*'|#.*/g, "x");
    let brackets = 0;
    let dots = 0;
    for (const mark of outsideStrings.replace(/[^[\]{}.,=\n]+/g, "")) {
      brackets += mark === "[" || mark === "{" ? 1 : mark === "]" || mark === "}" ? -1 : 0;
      dots = mark === "." ? dots + 1 : 0;
      if (brackets + dots > MAX_DATA_DEPTH) throw tooDeep("TOML");
    }
  }

  #error(problem: string, offset: number): NuError {
    return malformed("TOML", problem, { text: this.text, offset }, "cant_convert");
  }
}

export function inlineTable(node: AST.TOMLInlineTable): Table {
  const table = new Table();
  for (const pair of node.body) addPair(table, pair);
  return table;
}

function namesOf(key: AST.TOMLKey): string[] {
  return key.keys.map((part) => part.type === "TOMLBare" ? part.name : part.value);
}

/** The table of that name, made if need be; of an array of tables, the last. */
function inner(table: Table, name: string): Table {
  if (!table.entries.has(name)) table.entries.set(name, new Table());
  const entry = table.entries.get(name);
  return Array.isArray(entry) ? entry.at(-1)! : entry as Table;
}

function addPair(table: Table, pair: AST.TOMLKeyValue): void {
  const names = namesOf(pair.key);
  names.forEach((name, parts) => {
    table.last = { pair, parts };
    if (parts < names.length - 1) table = inner(table, name);
    else table.entries.set(name, pair);
  });
}

function addSection(root: Table, section: AST.TOMLTable): void {
  const names = namesOf(section.key);
  const name = names.pop()!;
  const parent = names.reduce(inner, root);
  const { entries } = parent;
  if (section.kind === "array") {
    if (!entries.has(name)) entries.set(name, []);
    (entries.get(name) as Table[]).push(new Table());
  }
  const table = inner(parent, name);
  // A table that its subtables brought into being takes its place in the order when its own header comes.
  if (section.kind === "standard" && entries.delete(name)) entries.set(name, table);
  table.section = section;
  for (const pair of section.body) addPair(table, pair);
}
