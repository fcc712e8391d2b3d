// Turns a document into lines of text, breaking each group that does not fit, from the outside in.
import { type Doc, ENDLESS, flatText, HARD, INDENT, isSequence, LINE_WIDTH, type Part, widthOf } from "./document.ts";

/** Comments on neighbouring lines are lined up, unless that would put one further than this from its code. */
const MAX_COMMENT_GAP = 32;

/** A sequence that is being printed. */
interface Frame {
  readonly parts: readonly Doc[];
  next: number;
  readonly firstLine: number;
  readonly isBroken: boolean;
  /** The sequence that it is part of. */
  readonly outer: Frame | undefined;
}

interface PlacedComment {
  readonly line: number;
  readonly column: number;
  readonly indent: string;
  readonly lines: readonly string[];
}

/** With `isAscii`, every byte of the document is a character, so that none need be counted. */
export function printDocument(doc: Doc, newline: string, isAscii: boolean): string {
  return new Printer(isAscii).print(doc, newline);
}

class Printer {
  readonly #lines: string[] = [];
  readonly #comments: PlacedComment[] = [];
  /** The current line, after its indentation. A string of several lines counts as part of one. */
  #text = "";
  #indent = "";
  #column = 0;
  /** While measuring, the columns that are left. */
  #room = 0;

  constructor(private readonly isAscii: boolean) {}

  print(doc: Doc, newline: string): string {
    this.#print(doc, "", true, undefined);
    this.#breakLine("");
    this.#addComments(newline);
    return this.#lines.join(newline) + newline;
  }

  #print(doc: Doc, indent: string, isBroken: boolean, outer: Frame | undefined): void {
    if (typeof doc === "string") return this.#write(doc);
    if (isSequence(doc)) {
      const frame = { parts: doc, next: 0, firstLine: this.#lines.length, isBroken, outer };
      while (frame.next < doc.length) this.#print(doc[frame.next++], indent, isBroken, frame);
      return;
    }
    const { kind, content } = doc;
    switch (kind) {
      case "line":
        return isBroken || doc.length === ENDLESS ? this.#breakLine(indent) : this.#write(content as string);
      case "group": {
        const fits = !doc.isBroken && this.#fits(doc, outer);
        if (fits && doc.length < ENDLESS) return this.#write(flatText(content));
        return this.#print(content, indent, !fits, outer);
      }
      case "indent":
      case "hanging": {
        const applies = isBroken && (kind === "indent" || outer!.firstLine === this.#lines.length);
        return this.#print(content, applies ? indent + INDENT : indent, isBroken, outer);
      }
      case "padding":
        return this.#write(isBroken ? content as string : "");
      case "comment":
        return this.#placeComment(content as string[], indent);
      case "verbatim": {
        const text = content as string;
        this.#text += text;
        this.#column = widthOf(text.slice(text.lastIndexOf("\n") + 1));
      }
    }
  }

  #placeComment(lines: readonly string[], indent: string): void {
    if (this.#text !== "") {
      this.#comments.push({ line: this.#lines.length, column: this.#column, indent: this.#indent, lines });
    } else this.#print(lines.map((line, index) => [index ? HARD : "", line]), indent, true, undefined);
  }

  #write(text: string): void {
    this.#text += text;
    this.#column += this.isAscii ? text.length : widthOf(text);
  }

  #breakLine(indent: string): void {
    this.#lines.push(this.#text && this.#indent + this.#text);
    this.#text = "";
    this.#indent = indent;
    this.#column = indent.length;
  }

  /** Whether a group fits, together with what follows it up to the next place where the line could break. */
  #fits(group: Part, outer: Frame | undefined): boolean {
    this.#room = LINE_WIDTH - this.#column;
    let hasEnded = this.#measure(group, false, false);
    for (let frame = outer; frame && !hasEnded; frame = frame.outer) {
      const { parts, next, isBroken } = frame;
      for (let index = next; index < parts.length && !hasEnded; index++) {
        hasEnded = this.#measure(parts[index], isBroken, true);
      }
    }
    return this.#room >= 0;
  }

  /** Takes the width of a document from the room. True once the line has ended, or the room has run out. */
  #measure(doc: Doc, isBroken: boolean, groupsMayBreak: boolean): boolean {
    if (typeof doc === "string") return (this.#room -= this.isAscii ? doc.length : widthOf(doc)) < 0;
    if (isSequence(doc)) {
      for (let index = 0; index < doc.length; index++) {
        if (this.#measure(doc[index], isBroken, groupsMayBreak)) return true;
      }
      return false;
    }
    switch (doc.kind) {
      case "line":
        return isBroken || doc.length === ENDLESS || (this.#room -= doc.length) < 0;
      case "group":
        if (this.isAscii && doc.length < ENDLESS && !groupsMayBreak) return (this.#room -= doc.length) < 0;
        return this.#measure(doc.content, doc.isBroken || groupsMayBreak, groupsMayBreak);
      case "indent":
      case "hanging":
        return this.#measure(doc.content, isBroken, groupsMayBreak);
      case "padding":
        return false;
      case "comment":
        return true;
      case "verbatim":
        this.#room -= widthOf((doc.content as string).split("\n", 1)[0]);
        return true;
    }
  }

  #addComments(newline: string): void {
    const comments = this.#comments;
    for (let first = 0, end = 1; first < comments.length; first = end++) {
      let [narrowest, widest] = [comments[first].column, comments[first].column];
      for (; end < comments.length; end++) {
        const { line, indent, column } = comments[end];
        const isNeighbour = line === comments[end - 1].line + 1 && indent === comments[first].indent;
        if (!isNeighbour || Math.max(widest, column) - Math.min(narrowest, column) > MAX_COMMENT_GAP) break;
        [narrowest, widest] = [Math.min(narrowest, column), Math.max(widest, column)];
      }
      for (const { line, column, lines } of comments.slice(first, end)) {
        this.#lines[line] += " ".repeat(widest - column + 1) + lines.join(newline + " ".repeat(widest + 1));
      }
    }
  }
}
