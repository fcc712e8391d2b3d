// Asks analysis what the tree alone cannot tell the formatter: whether odd code is an error, and whether brackets are text.
import {
  analyse,
  checkpoint,
  childrenOf,
  type Expression,
  expressionsOf,
  type ParseOptions,
  type Workspace,
} from "../../analysis/mod.ts";
import type { NuError, Span } from "../../values/mod.ts";
import type { Layout } from "./layout.ts";
import { statementsThatMatter } from "./relevance.ts";
import { isSyntaxError } from "./syntax_errors.ts";

const NOT_FOUND = /(?:module|file)_not_found/;

/** Gives the syntax errors of the file, and adds the brackets that are text to the layout's `texts`. */
export function settleDoubts(workspace: Workspace, layout: Layout, path: string | undefined): NuError[] {
  const { tree, doubts, suspects, texts } = layout;
  if (doubts.length + suspects.length === 0) return [];
  const restore = checkpoint(workspace);
  let findings = findingsOf(workspace, layout, { path, wantsStatement: statementsThatMatter(layout) });
  if (findings.errors.length > 0) {
    // A statement that was left out may make the code sound, so a file is refused only once all of it has been analysed.
    restore();
    findings = findingsOf(workspace, layout, { path });
  }
  for (const span of findings.texts) {
    const at = tree.bytes(span).search(/[[{]/);
    if (at >= 0 && !/["'`(]/.test(tree.bytes({ start: span.start, end: span.start + at }))) texts.add(span.start + at);
  }
  return findings.errors;
}

/** The syntax errors in the suspects, and the words whose brackets must be kept as they are. */
function findingsOf(workspace: Workspace, layout: Layout, options: ParseOptions): { errors: NuError[]; texts: Span[] } {
  const { tree, suspects } = layout;
  const { block, errors } = analyse(workspace, tree, options);
  const lacksModule = errors.some(({ code }) => NOT_FOUND.test(code));
  const texts: Span[] = [];
  /** A command that was not found may be one of Nu's, which would read these braces as code, and quite differently. */
  const misread: Span[] = [];
  const visit = (expression: Expression): void => {
    const { kind, span } = expression;
    if (span.start < tree.root.start || span.end > tree.root.end) return;
    if (kind === "literal" || kind === "interpolation" || kind === "garbage") texts.push(span);
    const isCode = (kind === "closure" || kind === "block") && /^\{.*\}$/s.test(tree.bytes(span));
    if (isCode && tree.startsLikeRecord({ start: span.start + 1, end: span.end - 1 })) texts.push(span);
    for (const { span } of kind === "external" ? expression.args : []) {
      const text = tree.bytes(span);
      if (/^(?:--[\w-]+=)?\{/.test(text)) misread.push(span);
      // The command may come from the missing module, and may take a string.
      else if (lacksModule && /^\[.*$/.test(text)) texts.push(span);
    }
    for (const child of childrenOf(workspace.program, expression)) visit(child);
  };
  for (const expression of expressionsOf(block)) visit(expression);
  const isSuspected = (error: NuError): boolean => {
    const span = error.labels[0]?.span;
    return span !== undefined && isSyntaxError(error) && suspects.some(holds(span)) && !misread.some(holds(span));
  };
  return { errors: errors.filter(isSuspected), texts };
}

function holds(inner: Span): (outer: Span) => boolean {
  return ({ start, end }) => start <= inner.start && inner.end <= end;
}
