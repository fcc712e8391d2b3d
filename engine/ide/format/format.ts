// Formats one file: lays its tree out, settles any doubts, prints it, and checks that the code is still the same.
import type { Workspace } from "../../analysis/mod.ts";
import { isAscii, type Span } from "../../base/mod.ts";
import { addFile, childIndexAt, SyntaxTree, textOfBytes } from "../../syntax/mod.ts";
import { genericError, type NuError } from "../../values/mod.ts";
import { layOutSection } from "./blocks.ts";
import { settleDoubts } from "./doubts.ts";
import { KnownCommands } from "./known_commands.ts";
import { Layout } from "./layout.ts";
import { printDocument } from "./printer.ts";
import { firstDifference } from "./same_code.ts";
import { sectionsOf } from "./sections.ts";

/** Each section of a longer file gets a tree of its own, which is garbage before the collector has had to move it. */
const MOST_READ_WHOLE = 200_000;

interface Section {
  readonly bytes: string;
  /** Where the result would not mean what the source does. */
  readonly difference?: Span;
}

export interface Formatted {
  /** If there are errors, this is the code as it was. */
  readonly text: string;
  readonly errors: readonly NuError[];
}

/**
 * `path` is where the code's imports start from. The code is added to the program, so that its errors can be shown:
 * call this inside `engine.tentatively`, which takes it out again.
 */
export function formatCode(workspace: Workspace, text: string, path?: string): Formatted {
  const file = addFile(workspace.program.files, path ?? "source", text);
  const isOutline = file.bytes.length > MOST_READ_WHOLE;
  const tree = new SyntaxTree(file, { isOutline });
  if (tree.errors.length > 0) return { text, errors: tree.errors };
  const layout = new Layout(tree, new KnownCommands(workspace, tree));
  const newline = /^.*\r\n/.test(text) ? "\r\n" : "\n";
  const spans = sectionsOf(tree);
  const format = (span: Span): Section => {
    layout.tree = isOutline ? new SyntaxTree(file, { span }) : tree;
    return formatSection(layout, span, newline);
  };
  const sections = spans.map(format);
  layout.tree = tree;
  const errors = settleDoubts(workspace, layout, path);
  if (errors.length > 0) return { text, errors };
  for (const index of new Set([...layout.texts].map((start) => childIndexAt(spans, start)))) {
    sections[index] = format(spans[index]);
  }
  const place = sections.find(({ difference }) => difference)?.difference;
  if (!place) {
    return { text: sections.map(({ bytes }) => textOfBytes(bytes)).filter(Boolean).join(newline), errors: [] };
  }
  const help = "Put `# fmt: off` above this code and `# fmt: on` below it.";
  return { text, errors: [genericError("This cannot be formatted safely.", "its meaning would change", place, help)] };
}

function formatSection(layout: Layout, span: Span, newline: string): Section {
  const { tree, roles, doubts } = layout;
  roles.clear();
  const source = tree.bytes(span);
  const earlierDoubts = doubts.length;
  const bytes = printDocument(layOutSection(layout, span), newline, isAscii(source)).replace(/^[\r\n]+/, "");
  if (source.trimEnd() + newline !== bytes) {
    return { bytes, difference: firstDifference(tree, span, new SyntaxTree({ ...tree.file, bytes }), roles) };
  }
  // Brackets that stay as they were are right, whether they are code or text.
  doubts.length = earlierDoubts;
  return { bytes };
}
