// A description of formatted code in which the line breaks are not decided yet, in the manner of Wadler's "prettier
// printer". A group is printed on one line if it fits; otherwise each `line` that belongs to it becomes a line break.
//
//     group(["[", indented([SOFT, "a", LINE, "b"]), SOFT, "]"])      gives      [a b]      or      [
//                                                                                                      a
//                                                                                                      b
//                                                                                                  ]

/** Text in a document has a character for each UTF-8 byte, as the source has. A string holds no line break. */
export type Doc = string | readonly Doc[] | Part;

/** All kinds have the same fields, which keeps the printer's loop fast. */
export interface Part {
  /**
   * - A `line` is a line break where its group is broken, and otherwise its content.
   * - An `indent` indents its content where its group is broken. A `hanging` one does so only if what comes before it
   *   in its sequence has stayed on one line.
   * - `padding` appears only where its group is broken.
   * - A `comment` ends a line of code. Its content is a list of lines: the first, and those that carry it on below.
   * - `verbatim` text has line breaks of its own, as a string may.
   */
  readonly kind: "line" | "indent" | "hanging" | "group" | "padding" | "comment" | "verbatim";
  readonly content: Doc;
  /** Its bytes when it is all on one line. `ENDLESS` if it holds a line break in any case. */
  readonly length: number;
  /** Of a group: it is broken even if it fits. */
  readonly isBroken: boolean;
}

export const LINE_WIDTH = 100;
export const INDENT = "    ";
/** The length of what cannot be put on one line. It is a small integer, which V8 stores without a box. */
export const ENDLESS = 2 ** 29;

function part(kind: Part["kind"], content: Doc, length: number, isBroken: boolean = false): Part {
  return { kind, content, length, isBroken };
}

/** A line break, or `flat` where its group stays on one line. */
export function line(flat: string): Part {
  return part("line", flat, flat.length);
}

export const HARD: Part = part("line", "", ENDLESS);
export const LINE: Part = line(" ");
export const SOFT: Part = line("");
export const COMMA_OR_LINE: Part = line(", ");
/** It prints nothing, but the groups around it cannot stay on one line. */
export const BREAK_AROUND: Part = part("group", "", ENDLESS, true);

export function indented(content: Doc): Part {
  return part("indent", content, flatLength(content));
}

export function hanging(head: Doc, content: Doc): Doc {
  return [head, part("hanging", content, flatLength(content))];
}

export function padding(width: number): Part {
  return part("padding", " ".repeat(width), 0);
}

export function trailingComment(lines: readonly string[]): Part {
  return part("comment", lines, ENDLESS);
}

/** Text from the source, which may have line breaks in it. */
export function verbatim(text: string): Doc {
  return text.includes("\n") ? part("verbatim", text, ENDLESS) : text;
}

/**
 * With `isBroken`, it is broken even if it fits. If it is no longer than `keptUpTo` it stays whole, since breaking it
 * would not save an overlong line.
 */
export function group(content: Doc, isBroken: boolean = false, keptUpTo: number = 0): Doc {
  const doc = huggingGroup(content, isBroken, keptUpTo);
  return doc.length === ENDLESS ? part("group", content, ENDLESS, true) : doc;
}

/** A group that a line break in a group within it does not break, as with `ls | each {|file|` and the lines below. */
export function huggingGroup(content: Doc, isBroken: boolean, keptUpTo: number = 0): Part | string {
  const length = isBroken ? ENDLESS : flatLength(content);
  return length <= keptUpTo ? flatText(content) : part("group", content, length, isBroken);
}

/** How many characters some bytes of UTF-8 stand for. */
export function widthOf(text: string): number {
  let width = text.length;
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xc0) === 0x80) width--;
  return width;
}

export function isSequence(doc: Doc): doc is readonly Doc[] {
  return Array.isArray(doc);
}

/** The bytes of a document on one line, or `ENDLESS`. */
export function flatLength(doc: Doc): number {
  if (typeof doc === "string") return doc.length;
  if (!isSequence(doc)) return doc.length;
  let length = 0;
  for (let index = 0; index < doc.length && length < ENDLESS; index++) length += flatLength(doc[index]);
  return Math.min(length, ENDLESS);
}

/** A document on one line. Its length must not be `ENDLESS`. */
export function flatText(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (!isSequence(doc)) return doc.kind === "padding" ? "" : flatText(doc.content);
  let text = "";
  for (let index = 0; index < doc.length; index++) text += flatText(doc[index]);
  return text;
}
