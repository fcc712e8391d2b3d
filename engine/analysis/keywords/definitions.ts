// `def` and `extern`.
import { fileAt, SyntaxTree, type Token } from "../../syntax/mod.ts";
import { readFilesize, readFloat, type Span, TYPES, widen } from "../../values/mod.ts";
import { parseBody, statementTokens } from "../expressions/block.ts";
import { splitParameters } from "../expressions/closure.ts";
import { isQuote, stringValue } from "../expressions/string.ts";
import { addDecl, promiseDecl, type ScopeFrame } from "../names/scope.ts";
import { after, garbage, inside, literal, Parser, spanOfAll } from "../parser.ts";
import type { CustomDecl, ExternDecl } from "../program/program.ts";
import type { Argument, Block, Expression } from "../program/tree.ts";
import { bindParameters, parseSignature } from "../signatures/parameters.ts";
import { emptySignature, type Signature } from "../signatures/signature.ts";
import { checkPipelineTypes } from "../types/type_check.ts";
import { STDLIB_ROOT, type Workspace } from "../workspace.ts";
import { describeFromComments } from "./comments.ts";
import { setMain } from "./modules.ts";
import { type Statement, statementNode } from "./statements.ts";

/** Names that the parser acts on, and that nothing may therefore take. */
const RESERVED_NAMES =
  "alias,break,const,continue,def,export,export alias,export const,export def,export extern,export module,export use,export-env,extern,for,hide,if,let,loop,match,module,mut,overlay,overlay hide,overlay new,overlay use,plugin use,return,source,source-env,try,use,where,while"
    .split(",");
const DEF_FLAGS = ["--env", "--wrapped"];

interface Definition {
  readonly isExtern: boolean;
  readonly flags: readonly Token[];
  readonly name?: Token;
  readonly signature: readonly Token[];
  readonly body?: Token;
}

/**
 * A command of the standard library whose body has not been parsed. Most commands of an imported module are never
 * called, so each starts as this outline, with an empty body. `withBody` parses the real body at the first call.
 */
export interface Outline extends CustomDecl {
  readonly deferred?: { readonly definition: Definition; readonly frames: ScopeFrame[] };
  /** On the command that has the body, the number of its outline. */
  readonly outline?: number;
}

function split(p: Parser, { keyword, words }: Statement): Definition {
  const isExtern = keyword.endsWith("extern");
  const flags = words.filter((word) => p.bytes(word).startsWith("--"));
  const [name, ...rest] = words.filter((word) => !flags.includes(word));
  const hasBody = !isExtern && rest.length > 1;
  return {
    isExtern,
    flags,
    name,
    signature: hasBody ? rest.slice(0, -1) : rest,
    body: hasBody ? rest.at(-1) : undefined,
  };
}

function hasFlag(p: Parser, definition: Definition, flag: string): boolean {
  return definition.flags.some((word) => p.bytes(word) === flag);
}

function readSignature(p: Parser, definition: Definition, name: string): Signature {
  const signature = parseSignature(p, definition.signature, definition.isExtern);
  signature.name = name;
  signature.takesUnknown = definition.isExtern || hasFlag(p, definition, "--wrapped");
  return signature;
}

/** Declares a block's commands ahead of their definitions, so that they can be called from above and recursively. */
export function promiseDefinitions(p: Parser, statements: readonly Statement[]): void {
  const names = new Set<string>();
  for (const statement of statements) {
    const definition = split(p, statement);
    if (!definition.name || definition.signature.length === 0) continue;
    // The signature may use constants that are not declared yet. It is parsed again, with its errors, in its turn.
    const mark = p.errors.length;
    const name = stringValue(p, definition.name);
    p.isLookingAhead = true;
    const signature = isDeferred(p) ? emptySignature(name) : readSignature(p, definition, name);
    p.isLookingAhead = false;
    p.errors.length = mark;
    if (isKeyword(name)) continue;
    if (names.has(name)) {
      p.fail("duplicate_command_def", `\`${name}\` is defined twice.`, definition.name, "defined again here");
    }
    names.add(name);
    const decl = newDecl(definition, definition.name, signature);
    if (isDeferred(p)) Object.assign(decl, { deferred: { definition, frames: [...p.scope.frames] } });
    promiseDecl(p.scope, name, p.program.decls.push(decl) - 1);
  }
}

function isDeferred(p: Parser): boolean {
  return p.module !== undefined && p.file.name.startsWith(STDLIB_ROOT);
}

/** See `withBody`. The command with the body is a new entry, since other threads may hold a copy of the program. */
export function parseOutlinedBody(workspace: Workspace, id: number): number {
  const { program, scope } = workspace;
  const outline = program.decls[id] as Outline;
  const deferred = outline.deferred!;
  const known = program.decls.findLastIndex((decl) => (decl as Outline).outline === id);
  if (known >= 0) return known;
  const { definition } = deferred;
  const p = new Parser(workspace, fileAt(program.files, definition.body!.start)!);
  p.openPaths.push(p.file.name);
  p.useSyntax(new SyntaxTree(p.file, { span: spanOfAll([...definition.signature, definition.body!]) }));
  const decl: Outline = { ...outline, deferred: undefined, outline: id };
  const parsedAs = program.decls.push(decl) - 1;
  const { frames } = scope;
  scope.frames = [...deferred.frames];
  try {
    const body = parseCommandBody(p, definition, () => {
      const { name, summary, details, category, searchTerms } = outline.signature;
      return decl.signature = { ...readSignature(p, definition, name), summary, details, category, searchTerms };
    });
    if (p.errors.length > 0) throw p.errors[0];
    body.callable!.keepsEnv = hasFlag(p, definition, "--env");
    decl.block = body.id;
    return parsedAs;
  } finally {
    scope.frames = frames;
  }
}

function newDecl({ isExtern }: Definition, span: Span, signature: Signature): CustomDecl | ExternDecl {
  const common = { span, signature, attributes: [] };
  return isExtern ? { kind: "extern", ...common } : { kind: "custom", block: -1, ...common };
}

export function parseDefinition(p: Parser, statement: Statement): Expression {
  const definition = split(p, statement);
  const span = spanOfAll(statement.command.words);
  if (!isWellFormed(p, statement, definition)) return garbage(span);
  const name = stringValue(p, definition.name!);
  checkCommandName(p, name, definition.name!);
  const { promised } = p.scope.frames.at(-1)!;
  const id = promised.get(name) ?? p.program.decls.length;
  const decl = p.program.decls[id] as CustomDecl | ExternDecl | undefined;
  const signatureSpan = spanOfAll(definition.signature);
  const declare = (): Signature => {
    const signature = readSignature(p, definition, name);
    Object.assign(signature, describeFromComments(p, statement.command.comments));
    applyAttributes(statement, signature);
    const complete = { ...newDecl(definition, span, signature), attributes: statement.attributes };
    if (decl?.kind === complete.kind) Object.assign(decl, complete);
    return signature;
  };
  const args: (Expression | Argument)[] = definition.flags.map((word) => (
    { kind: "flag", flag: DEF_FLAGS.indexOf(p.bytes(word)), span: word }
  ));
  const body = definition.body &&
    (isDeferred(p) ? emptyBody : parseCommandBody)(p, definition, declare);
  const signature = body ? body.callable!.signature : declare();
  args.push(literal(name, definition.name!), { kind: "signature", span: signatureSpan, type: TYPES.any, signature });
  if (body) {
    body.callable!.keepsEnv = hasFlag(p, definition, "--env") || statement.keyword.endsWith("def-env");
    if (decl?.kind === "custom") decl.block = body.id;
    args.push({ kind: "closure", span: body.span, type: TYPES.closure, block: body.id });
    if (signature.takesUnknown) checkWrapped(p, signature, signatureSpan);
  }
  if (decl) {
    promised.delete(name);
    addDecl(p.scope, name, id);
    if (statement.keyword.startsWith("export")) exportDecl(p, name, id, definition.name!);
    if (p.module && name === "main" && definition.isExtern) signature.name = p.module.name;
  }
  return statementNode(p, statement, args);
}

function emptyBody(p: Parser, definition: Definition, declare: () => Signature): Block {
  return p.inCallable((callable) => {
    callable.signature = declare();
    return p.newBlock(definition.body!);
  });
}

function parseCommandBody(p: Parser, definition: Definition, declare: () => Signature): Block {
  return p.inCallable((callable) =>
    p.scoped(() => {
      const signature = callable.signature = declare();
      bindParameters(p, signature);
      const span = definition.body!;
      const inputs = signature.io.map(([input]) => input);
      const mark = p.errors.length;
      const [, tokens] = splitParameters(p, statementTokens(p, inside(p, span, "}")));
      const parse = (): Block => parseBody(p, span, tokens, inputs.length > 0 ? inputs.reduce(widen) : TYPES.any);
      const block = p.nested(span, parse, undefined) ?? p.newBlock(span);
      const isLeftOut = block.pipelines.length === 0 && tokens.some(({ kind }) => kind === "word");
      if (p.errors.length === mark && !isLeftOut) checkPipelineTypes(p, signature, block);
      return block;
    })
  );
}

function isWellFormed(
  p: Parser,
  statement: Statement,
  { isExtern, flags, name, signature, body }: Definition,
): boolean {
  const mark = p.errors.length;
  const end = after(statement.command.words.at(-1)!);
  const usage = `Write ${isExtern ? "`extern name [parameters]`" : "`def name [parameters] { body }`"}.`;
  const lacks = (what: string): unknown =>
    p.fail("missing_positional", `\`${statement.keyword}\` needs ${what}.`, end, `expected ${what}`, usage);
  const stranger = flags.find((word) => isExtern || !DEF_FLAGS.includes(p.bytes(word)));
  if (stranger) p.fail("unknown_flag", `\`${statement.keyword}\` has no such flag.`, stranger, "unknown flag");
  else if (!name) lacks("a name");
  else if (!isQuote(p.firstByte(name)) && /[[(]/.test(p.bytes(name))) {
    p.fail("error", "A space must separate the name from the parameters.", name, "expected a name alone", usage);
  } else if (signature.length === 0) lacks("parameters");
  else if (!"[(".includes(p.firstByte(signature[0]))) p.expected("parameters in [ ] or ( )", signature[0], usage);
  else if (!isExtern && !body) lacks("a body");
  else if (body && p.firstByte(body) !== "{") p.expected("a body in braces", body, usage);
  return p.errors.length === mark;
}

export function isKeyword(name: string): boolean {
  return RESERVED_NAMES.includes(name);
}

export function checkCommandName(p: Parser, name: string, span: Span): void {
  if (isKeyword(name)) {
    p.fail("name_is_keyword", `\`${name}\` is a keyword.`, span, "choose another name");
  } else if (/[#^%]/.test(name) || readFloat(name) !== undefined || (name.length < 12 && readFilesize(name))) {
    p.fail("variable_not_valid", "This cannot be a command's name.", span, "it reads as a number, or holds #, ^ or %");
  }
}

function checkWrapped(p: Parser, { rest }: Signature, span: Span): void {
  if (!rest) {
    p.fail("missing_positional", "A wrapped command needs a rest parameter.", span, "add `...rest`");
  } else if (!["any", "string", "external_arg", "glob", "path", "oneof"].includes(rest.shape.kind)) {
    p.fail("type_mismatch_help", "A wrapped command's rest parameter takes strings.", rest.span!, "make this `string`");
  }
}

function applyAttributes({ attributes }: Statement, signature: Signature): void {
  for (const { name, value } of attributes) {
    if (name === "category") signature.category = value as string;
    if (name === "search-terms") signature.searchTerms = [...signature.searchTerms, ...value as string[]];
  }
}

export function exportDecl(p: Parser, name: string, decl: number, span: Span): void {
  const { module } = p;
  if (!module) return;
  if (name === module.name) {
    const help = "Name it `main`: it is then imported under the module's name.";
    p.fail("named_as_module", `\`${name}\` is the name of its module.`, span, "choose another name", help);
  } else if (name === "main") setMain(p, module, decl, span);
  else module.decls.set(name, decl);
}
