// `source`, `source-env` and `run`.
import type { Span } from "../../values/mod.ts";
import { parseFileBody } from "../parse_block.ts";
import { matchCommand, parseCallOf } from "../parse_call.ts";
import { type Parser, spanOfAll } from "../parser.ts";
import { currentOverlay } from "../scope.ts";
import { type Block, type CallExpression, type Expression, positionalsOf } from "../tree.ts";
import { constantName, findSource, guarded, inFile } from "./files.ts";
import { parseBySignature, type Statement } from "./statements.ts";

function openScript(
  p: Parser,
  argument: Expression | undefined,
): { path: string; text: string; span: Span } | undefined {
  const name = constantName(p, argument);
  if (name === null) return undefined;
  const { span } = argument!;
  const mark = p.errors.length;
  const found = findSource(p, name, span);
  if (found && !found.isFolder) {
    const text = guarded(p, span, () => p.workspace.sources.read(found.path));
    return text === undefined ? undefined : { path: found.path, text, span };
  }
  const help = "The file is read before any code runs, so it must exist by then.";
  if (p.errors.length === mark) p.fail("sourced_file_not_found", `There is no file ${name}.`, span, "not found", help);
}

export function finishSource(p: Parser, call: CallExpression, isScoped: boolean): void {
  const script = openScript(p, positionalsOf(call)[0]);
  if (!script) return;
  const parse = (): Block => isScoped ? p.scoped(() => parseFileBody(p)) : parseFileBody(p);
  call.resolved = { block: inFile(p, script.path, script.text, script.span, parse)?.id, path: script.path };
}

/** The words after the file's name belong to its `main`, if it has one. */
export function parseRun(p: Parser, statement: Statement): Expression {
  const { words } = statement;
  const own = words.findIndex((word) => p.firstByte(word) !== "-") + 1 || words.length;
  const call = parseBySignature(p, statement, words.slice(0, own));
  const script = openScript(p, positionalsOf(call)[0]);
  if (!script) return call;
  let decls = new Map<string, number>();
  const block = p.scoped(() => {
    decls = currentOverlay(p.scope).decls;
    return inFile(p, script.path, script.text, script.span, () => parseFileBody(p));
  });
  const rest = words.slice(own);
  const subcommand = matchCommand(p, rest, "main ", (_, name) => decls.get(name));
  const entry = subcommand?.decl ?? decls.get("main");
  const main = entry === undefined
    ? undefined
    : parseCallOf(p, entry, script.span, rest.slice(subcommand?.length ?? 0));
  return { ...call, span: spanOfAll(statement.command.words), resolved: { block: block?.id, path: script.path, main } };
}
