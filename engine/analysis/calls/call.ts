// Analyses a call. It finds the command that the first words name, follows an alias, and has the other words read by
// that command's signature. Words that name no command are the call of a program.
import type { Token } from "../../syntax/mod.ts";
import { NuError, OnceWarning, Rec, type Span, TYPES } from "../../values/mod.ts";
import { isSpread, parseSpread } from "../expressions/collection.ts";
import { parseValue } from "../expressions/value.ts";
import { finishKeywordCall, withBody } from "../keywords/statements.ts";
import { carryCaptures, noteCall } from "../names/captures.ts";
import { type Parser, spanOfAll, trimmed } from "../parser.ts";
import type { Argument, CallExpression, Expression } from "../program/tree.ts";
import { ANY } from "../signatures/shape.ts";
import { outputType } from "../types/type_check.ts";
import { builtinName, type Deprecation, findBuiltin, findDecl, signatureOf, type Workspace } from "../workspace.ts";
import { parseArguments } from "./arguments.ts";
import { parseExternalArgument, parseExternalCall } from "./external.ts";

export interface CommandMatch {
  readonly decl: number;
  readonly name: string;
  /** How many words the name takes up. */
  readonly length: number;
}

/** The longest run of words that names a command. `prefix` goes before them. */
export function matchCommand(
  p: Parser,
  words: readonly Span[],
  prefix: string = "",
  find: typeof findDecl = findDecl,
): CommandMatch | undefined {
  const names: string[] = [];
  for (const word of words.slice(0, p.scope.longestName)) {
    if (word.end - word.start > 200) break;
    names.push(names.length === 0 ? prefix + p.text(word) : `${names.at(-1)} ${p.text(word)}`);
  }
  for (let length = names.length; length > 0; length--) {
    const decl = find(p.workspace, names[length - 1]);
    if (decl !== undefined) return { decl, name: names[length - 1], length };
  }
}

/** `isAliased` is set for the right side of an `alias`, which may be incomplete and has no effect yet. */
export function parseCall(p: Parser, words: readonly Token[], isAliased: boolean = false): Expression {
  const sigil = p.firstByte(words[0]);
  if (sigil === "%") return parseBuiltinCall(p, words);
  const match = sigil === "^" ? undefined : matchCommand(p, words);
  if (!match) return parseExternalCall(p, words);
  const parseIt = (): Expression => parseMatchedCall(p, match, words, isAliased);
  const name = builtinName(p.program, match.decl);
  // Nushell has dropped this command, so its name may be a program's. If the arguments do not fit, call the program.
  const call = name !== undefined && p.workspace.builtinFacts(name).isOlderSpelling ? p.attempt(parseIt) : parseIt();
  if (!call) return parseExternalCall(p, words);
  return call.kind === "call" && !isAliased ? finishKeywordCall(p, call) : call;
}

export function parseMatchedCall(
  p: Parser,
  { decl, name, length }: CommandMatch,
  words: readonly Token[],
  isAliased: boolean = false,
): Expression {
  const head = spanOfAll(words.slice(0, length));
  const rest = words.slice(length);
  const found = p.program.decls[decl];
  p.onName?.(head, "decls", decl, true);
  if (found.kind === "extern") {
    return { ...parseCallOf(p, decl, head, rest, [], isAliased), resolved: { program: name } };
  }
  if (found.kind !== "alias") return parseCallOf(p, decl, head, rest, [], isAliased);
  const { expansion } = found;
  carryCaptures(p, expansion);
  if (expansion.kind === "external") {
    const args = [...expansion.args, ...rest.map((word) => parseExternalArgument(p, word))];
    return { ...expansion, span: spanOfAll(words), head: { ...expansion.head, span: head }, args };
  }
  const parent = `${signatureOf(p.workspace, expansion.decl).name} `;
  const subcommand = expansion.args.length === 0 ? matchCommand(p, rest, parent) : undefined;
  if (subcommand) return parseMatchedCall(p, { ...subcommand, length: length + subcommand.length }, words, isAliased);
  return { ...parseCallOf(p, expansion.decl, head, rest, expansion.args, isAliased), resolved: expansion.resolved };
}

export function parseCallOf(
  p: Parser,
  decl: number,
  head: Span,
  words: readonly Token[],
  given: readonly Argument[] = [],
  mayBeIncomplete: boolean = false,
): CallExpression {
  // The right side of an `alias` does not call the command, so a body that `withBody` has yet to parse can wait.
  if (!mayBeIncomplete) decl = withBody(p.workspace, decl);
  const signature = signatureOf(p.workspace, decl);
  const { args, wantsHelp } = parseArguments(p, signature, head, words, given, mayBeIncomplete);
  const call = callNode(p, decl, head, spanOfAll([head, ...words]), args, wantsHelp);
  noteCall(p, decl);
  for (const argument of p.onName ? args : []) {
    if (argument.kind !== "flag") continue;
    const { variable } = signature.flags[argument.flag];
    if (variable !== undefined) p.onName!(argument.span, "variables", variable);
  }
  warnOfDeprecation(p, call);
  return call;
}

export function callNode(
  p: Parser,
  decl: number,
  head: Span,
  span: Span,
  args: readonly Argument[],
  wantsHelp: boolean = false,
): CallExpression {
  const type = outputType(signatureOf(p.workspace, decl), TYPES.any) ?? TYPES.any;
  return { kind: "call", span, type, decl, head, args, wantsHelp };
}

/** `%name` reaches a built-in command that something shadows. */
function parseBuiltinCall(p: Parser, words: readonly Token[]): Expression {
  const name = { ...trimmed(words[0], 1), kind: words[0].kind };
  const bare = name.start === name.end ? words.slice(1) : [name, ...words.slice(1)];
  if (bare.length > 0 && "$(".includes(p.firstByte(bare[0]))) {
    const head = parseValue(p, bare[0], ANY);
    const args = bare.slice(1).map((word) =>
      isSpread(p, word, "[") ? parseSpread(p, word, ANY) : parseValue(p, word, ANY)
    );
    return { kind: "external", span: spanOfAll(words), type: TYPES.any, head, args, isBuiltin: true };
  }
  const match = matchCommand(p, bare, "", findBuiltin);
  if (!match) return p.fail("error", "`%` needs a built-in command.", words[0], "no such built-in command");
  const head = spanOfAll([words[0], bare[match.length - 1]]);
  return finishKeywordCall(p, parseCallOf(p, match.decl, head, bare.slice(match.length)));
}

function warnOfDeprecation(p: Parser, call: CallExpression): void {
  const { name, flags } = signatureOf(p.workspace, call.decl);
  for (const { flag, since, help, report } of deprecationsOf(p.workspace, call.decl)) {
    const used = call.args.find((argument) => argument.kind === "flag" && flags[argument.flag].name === flag);
    if (flag !== undefined && used?.kind !== "flag") continue;
    const subject = flag === undefined ? name : `${name} --${flag}`;
    const details = { label: since ? `since ${since}` : "", span: used?.kind === "flag" ? used.span : call.head, help };
    const Warning = report === "every" ? NuError : OnceWarning;
    p.warnings.push(new Warning("nu::parser::deprecated", `\`${subject}\` is deprecated.`, details));
  }
}

export function deprecationsOf(workspace: Workspace, id: number): readonly Deprecation[] {
  const decl = workspace.program.decls[id];
  if (decl.kind === "builtin") return workspace.builtinFacts(decl.name).deprecated;
  return decl.attributes.flatMap(({ name, value }) => {
    if (name !== "deprecated" || !(value instanceof Rec)) return [];
    const [flag, since, help, report] = ["flag", "since", "help", "report"].map((key) =>
      value.get(key) as string | undefined
    );
    return [{ flag, since, help: help ?? "", report }];
  });
}
