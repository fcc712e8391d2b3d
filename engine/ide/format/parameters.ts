// The parameters of a command or a closure, and a command's input and output types.
import type { Span } from "../../base/mod.ts";
import { contentOf, type SyntaxNode, type WordOptions } from "../../syntax/mod.ts";
import { bracketedGroup, type Entry } from "./brackets.ts";
import { COMMA_OR_LINE, type Doc, SOFT, verbatim } from "./document.ts";
import { hasComment, type Items } from "./items.ts";
import type { Layout } from "./layout.ts";
import { areOddParameters, isOddType } from "./odd_signatures.ts";

export const PARAMETERS: WordOptions = { blanks: ";|,", singles: ":=", keepComments: true, angles: true };
export const TYPES: WordOptions = { blanks: ",", keepComments: true, angles: true };

interface Parameter extends Entry {
  doc: string;
}

export function layOutParameters(layout: Layout, node: SyntaxNode): Doc | undefined {
  const list = layout.items(contentOf(node), PARAMETERS);
  const [open, close] = node.kind === "brackets" ? "[]" : "()";
  const parameters = parametersOf(layout, node, list)?.map(({ before, doc }) => ({ before, doc: verbatim(doc) }));
  if (!parameters) return layout.suspect(node);
  return bracketedGroup({ open, close, separator: COMMA_OR_LINE, margin: SOFT }, parameters, list.end, list.hasNewline);
}

/** On one line. Undefined if they are malformed, or have comments or line breaks that must stay. */
export function closureParameters(layout: Layout, span: Span): string | undefined {
  const list = layout.items(span, PARAMETERS);
  const hasComments = hasComment(list.end) || list.items.some(({ before }) => hasComment(before));
  const text = hasComments ? undefined : parametersOf(layout, span, list)?.map(({ doc }) => doc).join(", ");
  return text?.includes("\n") ? undefined : text;
}

/** Each as `--name (-n): type = default`. Undefined if one is malformed, or has a comment in its middle. */
function parametersOf(layout: Layout, span: Span, { items }: Items): Parameter[] | undefined {
  if (areOddParameters(items)) layout.suspect(span);
  const parameters: Parameter[] = [];
  for (let index = 0; index < items.length; index++) {
    const { before, text } = items[index];
    const last = parameters.at(-1);
    if (text !== ":" && text !== "=" && !text.startsWith("(-")) {
      parameters.push({ before, doc: text.endsWith(")") ? text.replace(/^(--[^(]+)\(-/, "$1 (-") : text });
      continue;
    }
    if (!last || hasComment(before)) return undefined;
    if (text[0] === "(") {
      last.doc += ` ${text}`;
      continue;
    }
    const operand = items[++index];
    if (!operand || hasComment(operand.before) || operand.text === ":" || operand.text === "=") return undefined;
    last.doc += `${text === ":" ? ":" : " ="} ${operand.text}`;
  }
  return parameters;
}

/** `[string -> int, list -> list]` */
export function layOutPipelineTypes(layout: Layout, node: SyntaxNode): Doc | undefined {
  const { items, end, hasNewline } = layout.items(contentOf(node), TYPES);
  const entries: Entry[] = [];
  for (let index = 0; index < items.length; index += 3) {
    const words = items.slice(index, index + 3);
    if (words.length < 3 || words[1].text !== "->") return layout.suspect(node);
    if (isOddType(words[0].text) || isOddType(words[2].text)) layout.suspect(node);
    if (words.slice(1).some(({ before }) => hasComment(before))) return undefined;
    entries.push({ before: words[0].before, doc: verbatim(words.map(({ text }) => text).join(" ")) });
  }
  return bracketedGroup({ open: "[", close: "]", separator: COMMA_OR_LINE, margin: SOFT }, entries, end, hasNewline);
}
