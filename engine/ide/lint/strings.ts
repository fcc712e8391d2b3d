// What the rules about strings share: which strings are plain text for a person, and which names are variables there.
import { type Expression, type Literal, parametersOf } from "../../analysis/mod.ts";
import { Glob } from "../../values/mod.ts";
import type { LintedFile } from "./linted_file.ts";

/** Where a string is code or a pattern for something else to read, in which `$name` means what it should. */
const READS_CODE =
  /^(?:str replace|parse|split|find|save|attr |nu-check|nu-highlight|ast|commandline|assert|format pattern)/;
const LOOKS_LIKE_CODE = /\$\\?["']|\b(?:let|mut|def) \w+ [=[]|\{ ?\||\$[\w.]+ = |\] \| \w/;
const CODE_FIELD = /^["']?(?:cmd|code|command|example|source|script|value|input|expected)["']?$/;

export interface PlainString {
  readonly literal: Literal;
  /** As it is written, with its quotes. */
  readonly source: string;
}

/** The strings in quotes, with no `$` before them, that take one line and are not evidently code. */
export function plainStrings(file: LintedFile): PlainString[] {
  const strings: PlainString[] = [];
  for (const literal of file.expressions) {
    if (literal.kind !== "literal" || !(typeof literal.value === "string" || literal.value instanceof Glob)) continue;
    if (!/^(["'])(?=.*[$(]).*\1$/.test(file.syntax.bytes(literal.span))) continue;
    const source = file.text(literal.span);
    if (file.parentOf(literal)?.kind !== "interpolation" && !isCode(file, literal, source)) {
      strings.push({ literal, source });
    }
  }
  return strings;
}

function isCode(file: LintedFile, literal: Literal, source: string): boolean {
  const parent = file.parentOf(literal);
  if (LOOKS_LIKE_CODE.test(source.slice(1, -1))) return true;
  const after = file.syntax.bytes({ start: literal.span.end, end: literal.span.end + 40 });
  if (READS_CODE.test(/^\s*\|\s*(.*)/.exec(after)?.[1] ?? "")) return true;
  if (parent?.kind === "binary") return /~/.test(parent.operator);
  if (parent?.kind === "call") return READS_CODE.test(file.text(parent.head).replace(/^@/, "attr "));
  if (parent?.kind === "external") {
    return /^\^?(?:\w*sh|nu|nuts|jq|yq|[gm]?awk|sed|perl|pwsh|powershell|\$)/.test(file.text(parent.head.span));
  }
  return parent?.kind === "record" &&
    parent.items.some((item) =>
      item.kind === "field" && item.value === literal && CODE_FIELD.test(file.text(item.key.span))
    );
}

/** Whether `$name` would be a variable of this file at an expression. */
export function isVariableAt(file: LintedFile, name: string, place: Expression): boolean {
  const { variables } = file.program;
  const declares = (expression: Expression): boolean =>
    expression.kind === "call" &&
    expression.args.some(({ value }) => value?.kind === "declaration" && variables[value.variable].name === name);
  const ancestors = [...file.ancestorsOf(place)];
  const blocks = [file.root, ...ancestors.flatMap((outer) => file.blockOf(outer) ?? [])];
  return ancestors.some((outer) => file.builtinOf(outer) === "for" && declares(outer)) ||
    blocks.some(({ pipelines, callable }) =>
      (callable && parametersOf(callable.signature).some(({ variable }) => variables[variable!].name === name)) ||
      pipelines.some(({ elements }) =>
        elements.some(({ expression }) =>
          expression.span.end <= place.span.start && declares(expression) && file.builtinOf(expression) !== "for"
        )
      )
    );
}
