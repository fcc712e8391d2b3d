// Writes a record as changes to the file that it was read from, so that comments and layout survive.
import type { AST } from "toml-eslint-parser";
import { equals, isList, NuError, Rec, type Value } from "../../../engine/values/mod.ts";
import { type Entry, inlineTable, Table, TomlDocument } from "./read.ts";
import { headerText, isSection, keyText, type Path, type TomlWriter } from "./write.ts";

type Statement = AST.TOMLKeyValue | AST.TOMLTable;

/** The original text, changed to say what `record` says; undefined if that cannot be done. */
export function revise(original: string, record: Rec, writer: TomlWriter): string | undefined {
  const wanted = writer.document(record);
  try {
    const usesCrlf = original.includes("\r\n");
    const text = original.replaceAll("\r\n", "\n").replace(/[^\n]$/, "$&\n");
    const revised = new Revision(new TomlDocument(text), writer).apply(record);
    return isSame(read(revised), read(wanted)) ? (usesCrlf ? revised.replaceAll("\n", "\r\n") : revised) : undefined;
  } catch (thrown) {
    if (thrown instanceof NuError) return undefined;
    throw thrown;
  }
}

function read(text: string): Value {
  const document = new TomlDocument(text);
  return document.valueOf(document.root);
}

/** Equal in type as well as in value, whatever the order of keys. */
function isSame(left: Value, right: Value | undefined): boolean {
  if (left instanceof Rec) {
    return right instanceof Rec && left.size === right.size &&
      left.entries().every(([key, field]) => isSame(field, right.get(key)));
  }
  if (isList(left)) {
    return isList(right) && left.length === right.length && left.every((item, at) => isSame(item, right[at]));
  }
  return typeof left === "object" ? right !== undefined && equals(left, right) : Object.is(left, right);
}

class Revision {
  readonly #edits: { start: number; end: number; text: string; isSection: boolean }[] = [];
  /** Each statement's lines, with the comments and empty lines above them. */
  readonly #lines = new Map<Statement, { start: number; end: number }>();

  constructor(private readonly document: TomlDocument, private readonly writer: TomlWriter) {
    let start = 0;
    for (
      const statement of document.statements.flatMap((top): Statement[] =>
        top.type === "TOMLTable" ? [top, ...top.body] : [top]
      )
    ) {
      const end = this.#lineEnd((statement.type === "TOMLTable" ? statement.key : statement).range[1]) + 1;
      this.#lines.set(statement, { start, end });
      start = end;
    }
  }

  apply(record: Rec): string {
    const { text, root } = this.document;
    this.#table(root, record, []);
    let revised = "";
    let kept = 0;
    this.#edits.sort((a, b) => a.start - b.start || a.end - b.end || Number(a.isSection) - Number(b.isSection));
    for (const edit of this.#edits) {
      revised += text.slice(kept, edit.start) + edit.text;
      kept = edit.end;
    }
    revised += text.slice(kept);
    return text[0] === "\n" ? revised : revised.replace(/^\n+/, "");
  }

  #table(table: Table, record: Rec, path: Path): void {
    const added = new Map(record.entries());
    for (const [key, entry] of table.entries) {
      const value = record.get(key);
      if (value !== undefined && this.#update(entry, value, [...path, key])) added.delete(key);
      else this.#remove(entry);
    }
    const { last, section } = table;
    const parts = last?.pair.key.keys.slice(0, last.parts) ?? [];
    const prefix = parts.map(({ range }) => `${this.document.text.slice(...range)}.`).join("");
    let pairs = "";
    for (const [key, value] of added) {
      if (isSection(value)) this.#insert(this.#extent(table).end, this.writer.sections(value, [...path, key]), true);
      else pairs += `${prefix}${keyText(key)} = ${this.writer.value(value, [...path, key], false)}\n`;
    }
    const above = last?.pair ?? section;
    if (above || path.length === 0) this.#insert(above ? this.#lines.get(above)!.end : 0, pairs, false);
    else if (pairs !== "" || record.size === 0) {
      this.#insert(this.#extent(table).start, `\n${headerText(path)}\n${pairs}`, true);
    }
  }

  /** False if the entry is of another kind than the value, and so must be written anew. */
  #update(entry: Entry, value: Value, path: Path): boolean {
    if (entry instanceof Table) {
      if (value instanceof Rec) this.#table(entry, value, path);
      return value instanceof Rec;
    }
    if (!Array.isArray(entry)) {
      if (value instanceof Rec && entry.value.type !== "TOMLInlineTable") return false;
      this.#value(entry, value, path, this.#lineEnd(entry.range[1]));
      return true;
    }
    if (!isList(value) || !isSection(value)) return false;
    entry.forEach((table, index) =>
      index < value.length ? this.#update(table, value[index], [...path, index]) : this.#remove(table)
    );
    const more = value.slice(entry.length).map((row, index) =>
      this.writer.sections(row, [...path, entry.length + index])
    );
    this.#insert(this.#extent(entry).end, more.join(""), true);
    return true;
  }

  /** A changed value is replaced up to `end`: a comment beside it spoke of the old one. */
  #value({ value: node }: AST.TOMLKeyValue, value: Value, path: Path, end: number): void {
    if (isSame(this.document.valueOf(node), value)) return;
    if (node.type === "TOMLInlineTable" && value instanceof Rec) {
      const { entries } = inlineTable(node);
      const pairs = [...entries].filter(([key, entry]) => value.has(key) && "type" in entry) as [
        string,
        AST.TOMLKeyValue,
      ][];
      if (pairs.length > 0 && pairs.length === entries.size) {
        for (const [key, pair] of pairs) this.#value(pair, value.get(key)!, [...path, key], pair.range[1]);
        const added = value.entries().filter(([key]) => !entries.has(key));
        const text = added.map(([key, field]) =>
          `, ${keyText(key)} = ${this.writer.value(field, [...path, key], false)}`
        );
        const after = node.body.at(-1)!.range[1];
        return this.#insert(after, text.join("") + (text.length > 0 && after === node.range[1] - 1 ? " " : ""), false);
      }
    }
    this.#edits.push({ start: node.range[0], end, text: this.writer.value(value, path, false), isSection: false });
  }

  #remove(entry: Entry): void {
    for (const statement of statementsOf(entry)) {
      this.#edits.push({ ...this.#lines.get(statement)!, text: "", isSection: false });
    }
  }

  #insert(at: number, text: string, isSection: boolean): void {
    this.#edits.push({ start: at, end: at, text, isSection });
  }

  /** From the entry's first statement to the end of the section that holds its last. */
  #extent(entry: Entry): { start: number; end: number } {
    const extent = { start: this.document.text.length, end: 0 };
    for (const statement of statementsOf(entry)) {
      const siblings = statement.type === "TOMLKeyValue" ? statement.parent.body : [];
      const closing = siblings.at(-1)?.type === "TOMLKeyValue" ? siblings.at(-1)! : statement;
      extent.start = Math.min(extent.start, this.#lines.get(statement)!.start);
      extent.end = Math.max(extent.end, this.#lines.get(closing)!.end);
    }
    return extent;
  }

  #lineEnd(offset: number): number {
    return this.document.text.indexOf("\n", offset);
  }
}

function statementsOf(entry: Entry): Statement[] {
  if (Array.isArray(entry)) return entry.flatMap(statementsOf);
  if (!(entry instanceof Table)) return [entry];
  return [...entry.entries.values()].flatMap(statementsOf).concat(entry.section ?? []);
}
