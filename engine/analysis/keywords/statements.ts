// The commands that act at parse time, by declaring names or loading files.
import type { RawCommand, RawPipeline, Token } from "../../syntax/mod.ts";
import { TYPES, widen } from "../../values/mod.ts";
import { callNode, matchCommand, parseCall, parseCallOf } from "../calls/call.ts";
import { parseExpression } from "../expressions/expression.ts";
import { localFrames, visibleNames } from "../names/scope.ts";
import { type Parser, spanOfAll } from "../parser.ts";
import type { Attribute } from "../program/program.ts";
import { type Argument, type CallExpression, type Expression, positionalsOf } from "../program/tree.ts";
import { branchType } from "../types/type_check.ts";
import { builtinName, findBuiltin, type Workspace } from "../workspace.ts";
import { parseAlias } from "./aliases.ts";
import { parseAttributes } from "./attributes.ts";
import { type Outline, parseDefinition, parseOutlinedBody } from "./definitions.ts";
import { parseHide, parseUse } from "./imports.ts";
import { parseExportEnv, parseModule } from "./modules.ts";
import { finishOverlayHide, finishOverlayNew, finishOverlayUse } from "./overlays.ts";
import { finishPluginUse } from "./plugins.ts";
import { finishSource, parseRun } from "./sources.ts";
import { finishUnlet, parseBinding, parseFor, parseLetEnv, parseLoop } from "./variables.ts";

/** A statement whose keyword has been recognised. */
export interface Statement {
  /** Such as `def` or `export def`. */
  readonly keyword: string;
  readonly head: Token[];
  /** The words after the keyword. */
  readonly words: Token[];
  readonly command: RawCommand;
  readonly attributes: readonly Attribute[];
}

type StatementParser = (p: Parser, statement: Statement) => Expression;

const EXPORTABLE = ["def", "def-env", "extern", "alias", "const", "use", "module"];
const PIPEABLE = ["let", "loop", "while", "run", "source-env", "export-env"];
const MODULE_KEYWORDS = [...EXPORTABLE, "export-env"];

function parserFor(keyword: string): StatementParser | undefined {
  switch (keyword) {
    case "def":
    case "def-env":
    case "extern":
      return parseDefinition;
    case "let":
    case "mut":
    case "const":
      return parseBinding;
    case "let-env":
      return parseLetEnv;
    case "for":
      return parseFor;
    case "loop":
    case "while":
      return parseLoop;
    case "alias":
      return parseAlias;
    case "module":
      return parseModule;
    case "export-env":
      return parseExportEnv;
    case "use":
      return parseUse;
    case "hide":
      return parseHide;
    case "run":
      return parseRun;
  }
}

/** The keyword that a command starts with, if it has one. */
export function recognise(p: Parser, command: RawCommand): Statement | undefined {
  const { words } = command;
  if (words.length === 0 || words[0].end - words[0].start > 10) return undefined;
  const first = p.bytes(words[0]);
  const isExport = first === "export" && words.length > 1 && EXPORTABLE.includes(p.bytes(words[1]));
  if (!isExport && !parserFor(first)) return undefined;
  if (!isExport && !hasKeywordMeaning(p, first, words)) return undefined;
  const length = isExport ? 2 : 1;
  const keyword = isExport ? `export ${p.bytes(words[1])}` : first;
  return { keyword, head: words.slice(0, length), words: words.slice(length), command, attributes: [] };
}

/** `run` and the older spellings reserve no name: a user's own command or module of that name comes first. */
function hasKeywordMeaning(p: Parser, keyword: string, words: readonly Token[]): boolean {
  if (keyword === "def-env") return !matchCommand(p, words) && p.firstByte(words.at(-1)!) === "{";
  if (keyword !== "run" && keyword !== "let-env") return true;
  return builtinName(p.program, matchCommand(p, words)?.decl ?? -1) === keyword;
}

/** The statements of a block that define a command. */
export function definitionsAmong(p: Parser, pipelines: readonly RawPipeline[]): Statement[] {
  return pipelines.flatMap((commands) => {
    const statement = commands.length === 1 ? recognise(p, commands[0]) : undefined;
    return statement && /(?:def|def-env|extern)$/.test(statement.keyword) ? [statement] : [];
  });
}

/** The command to call in place of `id`: itself, unless it is an outline. Most calls so do without `definitions.ts`. */
export function withBody(workspace: Workspace, id: number): number {
  return (workspace.program.decls[id] as Outline).deferred ? parseOutlinedBody(workspace, id) : id;
}

/** A pipeline of one element. */
export function parseStatement(p: Parser, command: RawCommand): Expression {
  const statement = recognise(p, command);
  if (command.attributes.length > 0) return parseAttributes(p, command, statement);
  if (p.module && !MODULE_KEYWORDS.includes(statement?.keyword.replace("export ", "") ?? "")) {
    const help = "A module holds only def, const, extern, alias, use, module, export and export-env.";
    const code = p.bytes(command.words[0]) !== "export"
      ? "expected_keyword"
      : command.words.length > 1
      ? "parse_mismatch"
      : "missing_positional";
    return p.fail(code, "A module cannot run code.", command.words[0], "expected a definition", help);
  }
  if (statement) return parseRecognised(p, statement);
  if (p.bytes(command.words[0]) !== "export" || /^(-h|--help)$/.test(p.bytes(command.words.at(-1)!))) {
    return parseExpression(p, command.words);
  }
  const help = "To set a variable of the environment, write `$env.NAME = value`.";
  return p.fail(
    "unexpected_keyword",
    "This cannot be exported.",
    spanOfAll(command.words),
    "expected a definition",
    help,
  );
}

export function parseRecognised(p: Parser, statement: Statement): Expression {
  const { keyword, words, command } = statement;
  if (words.length === 1 && /^(-h|--help)$/.test(p.bytes(words[0]))) return parseCall(p, command.words);
  if (command.redirections.length > 0 && !PIPEABLE.includes(keyword)) {
    p.fail("unexpected_keyword", `\`${keyword}\` cannot be redirected.`, command.redirections[0].span, "remove this");
  }
  return parserFor(keyword.replace("export ", ""))!(p, statement);
}

/**
 * Handles a keyword in a pipeline of several elements, where most keywords are an error. It gives undefined if the
 * element should be parsed as an ordinary expression.
 */
export function refuseStatement(p: Parser, command: RawCommand): Expression | undefined {
  if (command.attributes.length > 0) return parseStatement(p, command);
  if (p.module) {
    return p.expected("a definition, not a pipeline", spanOfAll(command.words), "A module cannot run code.");
  }
  const statement = recognise(p, command);
  const [first, second] = command.words.slice(0, 2).map((word) => p.bytes(word));
  const isBarred = statement
    ? !PIPEABLE.includes(statement.keyword)
    : first === "source" || (first === "plugin" && second === "use") || (first === "overlay" && second !== "list");
  if (isBarred) {
    const help = "Put it on a line of its own.";
    return p.fail(
      "unexpected_keyword",
      `\`${first}\` cannot be part of a pipeline.`,
      command.words[0],
      "a statement",
      help,
    );
  }
  const assigns = statement?.keyword === "let" && statement.words.some((word) => word.kind === "assign");
  return statement && !assigns ? parseRecognised(p, statement) : undefined;
}

/** The tree of a statement whose arguments have been parsed. */
export function statementNode(
  p: Parser,
  statement: Statement,
  args: readonly (Expression | Argument)[],
): CallExpression {
  const decl = findBuiltin(p.workspace, statement.keyword.replace("def-env", "def"))!;
  const all = args.map((each): Argument => "type" in each ? { kind: "positional", value: each } : each);
  return callNode(p, decl, spanOfAll(statement.head), spanOfAll(statement.command.words), all);
}

/** A statement whose arguments follow from its signature alone. */
export function parseBySignature(
  p: Parser,
  statement: Statement,
  words: readonly Token[] = statement.words,
): CallExpression {
  return parseCallOf(p, findBuiltin(p.workspace, statement.keyword)!, spanOfAll(statement.head), words);
}

/**
 * Applies what a keyword means to a call that has been parsed by its signature: `source` loads its file, `if` gets its
 * type, and so on. It goes by the command and not by the word, so it works through an alias too.
 */
export function finishKeywordCall(p: Parser, call: CallExpression): Expression {
  if (call.wantsHelp) return call;
  const name = builtinName(p.program, call.decl);
  switch (name) {
    case "if": {
      const [, then, otherwise] = positionalsOf(call);
      const alternative = otherwise?.kind === "keyword" ? branchType(p, otherwise.value) : TYPES.nothing;
      if (then) call.type = widen(branchType(p, then), alternative);
      break;
    }
    case "match": {
      const block = positionalsOf(call)[1];
      const arms = block?.kind === "arms" ? block.arms : [];
      const isTotal = arms.some(({ pattern, guard }) =>
        !guard && (pattern.kind === "ignore" || pattern.kind === "variable")
      );
      call.type = [...arms.map(({ body }) => branchType(p, body)), ...isTotal ? [] : [TYPES.nothing]].reduce(widen);
      break;
    }
    case "try": {
      const [, first, second] = positionalsOf(call);
      if (first?.kind !== "keyword" || second?.kind !== "keyword") break;
      if (first.word === "catch" && second.word === "finally") break;
      const help = "Write `try { … } catch { … } finally { … }`.";
      p.failLate(
        "invalid_keyword_call",
        "The parts of this `try` are out of order.",
        second.wordSpan,
        "unexpected",
        help,
      );
      break;
    }
    case "break":
    case "continue":
      call.type = TYPES.any;
      if (p.callables.at(-1)!.loops > 0) break;
      p.failLate(
        "not_in_a_loop",
        `\`${name}\` is outside a loop.`,
        call.head,
        "no loop to leave",
        "It cannot leave a closure.",
      );
      break;
    case "metadata":
      for (const argument of positionalsOf(call)) {
        if (argument.kind === "variable") p.program.variables[argument.variable].wantsSpan = true;
      }
      break;
    case "unlet":
      finishUnlet(p, call);
      break;
    case "scope commands":
    case "scope aliases":
    case "scope externs":
    case "scope modules":
      call.resolved = { frames: localFrames(p.scope) };
      break;
    case "scope variables":
      call.resolved = { variables: visibleNames(p.scope, "variables") };
      break;
    case "source":
    case "source-env":
      finishSource(p, call, name === "source-env");
      break;
    case "overlay use":
      finishOverlayUse(p, call);
      break;
    case "plugin use":
      finishPluginUse(p, call);
      break;
    case "overlay new":
      finishOverlayNew(p, call);
      break;
    case "overlay hide":
      finishOverlayHide(p, call);
      break;
  }
  return call;
}
