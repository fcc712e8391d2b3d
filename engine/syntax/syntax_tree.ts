// A file as a tree that keeps every byte, and the questions that analysis and the tools ask of it.
import { lazy, type NuError, type Span } from "../base/mod.ts";
import { faultError } from "./faults.ts";
import { childIndexAt, isGroup, type SyntaxNode, type Token, visitNodes } from "./nodes.ts";
import { readNodes } from "./reader.ts";
import { bytesOfText, type SourceFile, textOfBytes } from "./source_file.ts";
import { WordCutter, type WordOptions } from "./words.ts";

const recovery = lazy("engine/syntax/recovery.ts");

export interface TreeOptions {
  /** Only this part of the file is read. */
  readonly span?: Span;
  /** The code is cut off, as at the cursor, so what is still open runs to its end and no repair is tried. */
  readonly isUnfinished?: boolean;
  /**
   * The code is known to be sound and formatted, as the standard library is. The end of a long block at its top level is
   * then found by its indentation, and the inside is read only if it is needed, which the body of a command rarely is.
   */
  readonly isFormatted?: boolean;
  /**
   * The insides of the top level's brackets are read for their errors but not kept, and are read again if they are
   * needed. It spares a very long file the memory for all of its nodes at once.
   */
  readonly isOutline?: boolean;
}

const FIRST_TWO_OF_RECORD: WordOptions = { blanks: "\n", singles: ":", limit: 2 };
/** A `|`, or a plain word with no colon after it. Most blocks start so, and need no closer look. */
const STARTS_AS_CODE = /[ \t\r\n]*(?:\||[\w$^][\w.-]*[ \t\r\n]+[^ \t\r\n:#])/y;

export class SyntaxTree {
  readonly root: SyntaxNode;
  /** One for each bracket or quote that lacks its partner. */
  readonly errors: readonly NuError[] = [];
  readonly #isEcho: ((error: NuError) => boolean) | undefined;
  /** The groups around the place of the last question, from the root inwards. The next one is likely to be near it. */
  readonly #recent: SyntaxNode[];

  constructor(readonly file: SourceFile, { span, isUnfinished, isFormatted, isOutline }: TreeOptions = {}) {
    const reading = readNodes(
      file,
      span ?? { start: file.start, end: file.start + file.bytes.length },
      undefined,
      isFormatted ? "formatted" : isOutline ? "outline" : undefined,
    );
    this.root = reading.root;
    if (reading.faults.length > 0 && isUnfinished) this.errors = [faultError(file, reading.faults[0])];
    else if (reading.faults.length > 0) {
      ({ root: this.root, errors: this.errors, isEcho: this.#isEcho } = recovery().recover(file, reading));
    }
    this.#recent = [this.root];
  }

  /** The tree of text that is in no program. Its offsets count bytes from 0. */
  static of(text: string, options?: TreeOptions): SyntaxTree {
    return new SyntaxTree({ name: "source", start: 0, bytes: bytesOfText(text) }, options);
  }

  /** The source, put together from the leaves. */
  print(): string {
    let bytes = "";
    visitNodes(this.root, (node) => bytes += node.children ? "" : this.bytes(node));
    return textOfBytes(bytes);
  }

  /** A piece of the source, a character for each byte. */
  bytes({ start, end }: Span): string {
    return this.file.bytes.slice(start - this.file.start, end - this.file.start);
  }

  text(span: Span): string {
    return textOfBytes(this.bytes(span));
  }

  /** The nodes that hold an offset, from the root down to a leaf. */
  pathTo(offset: number): SyntaxNode[] {
    const path = [this.root];
    for (let { children } = this.root; children?.length; { children } = path.at(-1)!) {
      path.push(children[childIndexAt(children, offset)]);
    }
    return path;
  }

  /** The words and separators of a span. Mistakes that show only when it is cut this way are added to `errors`. */
  words(span: Span, options: WordOptions = {}, errors: NuError[] = []): Token[] {
    if (span.start >= span.end) return [];
    const mark = errors.length;
    const { kind, children } = this.#parentOf(span);
    const words = kind === "interpolation"
      ? undefined
      : new WordCutter(this.file, span, options, errors).cut(children!, childIndexAt(children!, span.start));
    if (words) return words;
    errors.length = mark;
    return this.#readAsCode(span, errors).words(span, options, errors);
  }

  /** The group, string or interpolation that a span starts with. */
  enclosureAt(span: Span, errors: NuError[] = []): SyntaxNode {
    const node = this.#startingAt(span.start);
    if (node && node.end <= span.end) return node;
    const faults: NuError[] = [];
    const { root } = this.#readAsCode(span, faults);
    const found = root.children![0].children?.[0] ?? root.children![0];
    errors.push(...faults.filter(({ labels }) => labels[0].span!.start < found.end));
    return found;
  }

  /** Whether what lies between braces starts as the fields of a record do. Otherwise it is code. */
  startsLikeRecord(content: Span): boolean {
    STARTS_AS_CODE.lastIndex = content.start - this.file.start;
    if (STARTS_AS_CODE.test(this.file.bytes)) return false;
    const [first, second] = this.words(content, FIRST_TWO_OF_RECORD);
    if (first?.kind !== "word") return false;
    const opening = this.bytes({ start: first.start, end: Math.min(first.start + 19, content.end) });
    // The colons of a time are not those of a record: `{ 2031-07-09T04:05:06Z + $in }`.
    if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/.test(opening)) return false;
    return (second !== undefined && this.bytes(second) === ":") || /^\.\.\.[{$(]/.test(opening);
  }

  /** Whether an error that analysis found lies so close to a missing bracket or quote that it probably follows from it. */
  isEcho(error: NuError): boolean {
    return this.#isEcho !== undefined && !this.errors.includes(error) && this.#isEcho(error);
  }

  /** The innermost node that holds more than the span. */
  #parentOf({ start, end }: Span): SyntaxNode {
    const recent = this.#recent;
    let parent = recent[recent.length - 1];
    while (recent.length > 1 && (parent.start >= start || end >= parent.end)) {
      recent.pop();
      parent = recent[recent.length - 1];
    }
    while (true) {
      const child = parent.children![childIndexAt(parent.children!, start)];
      if (!child.children || child.end < end || (child.start === start && child.kind !== "word")) return parent;
      parent = child;
      if (isGroup(child)) recent.push(child);
    }
  }

  #startingAt(start: number): SyntaxNode | undefined {
    const children = this.#parentOf({ start, end: start + 1 }).children!;
    const node = children[childIndexAt(children, start)];
    const isEnclosure = node.children !== undefined || node.kind === "string";
    return isEnclosure && node.start === start ? node : undefined;
  }

  /**
   * Nu sometimes finds code where the tree has a string, as in the bare word `a"(1 + 1)"`, or pairs brackets otherwise,
   * as in `[a][b]`. Such a span gets a small tree of its own.
   */
  #readAsCode(span: Span, errors: NuError[]): SyntaxTree {
    const tree = new SyntaxTree(this.file, { span, isUnfinished: true });
    errors.push(...tree.errors);
    return tree;
  }
}
