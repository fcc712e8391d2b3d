// Analyses blocks, statements and pipelines, and follows the type of the data from one element of a pipeline to the
// next.
import { pollInterrupt } from "../../base/mod.ts";
import { groupPipelines, type RawCommand, type RawPipeline, type Token } from "../../syntax/mod.ts";
import { type NuError, type Span, type Type, TYPES } from "../../values/mod.ts";
import { promiseDefinitions } from "../keywords/definitions.ts";
import { definitionsAmong, parseStatement, refuseStatement } from "../keywords/statements.ts";
import { inside, type Parser } from "../parser.ts";
import type { Block, Element, Nested, Pipeline } from "../program/tree.ts";
import { ANY } from "../signatures/shape.ts";
import { elementType, flowingType } from "../types/type_check.ts";
import { parseExpression } from "./expression.ts";
import { parseValue } from "./value.ts";

export function wholeFile(p: Parser): Span {
  return { start: p.file.start, end: p.file.start + p.file.bytes.length };
}

export function parseFileBody(p: Parser): Block {
  return parseBody(p, wholeFile(p), statementTokens(p, wholeFile(p)));
}

export function statementTokens(p: Parser, span: Span): Token[] {
  return p.words(span, { keepComments: true });
}

/** Statements that have their own `$in`: a file, or the inside of braces. */
export function parseBody(p: Parser, span: Span, tokens: readonly Token[], inputType: Type = TYPES.any): Block {
  const outer = { inReads: p.inReads, inputType: p.inputType };
  p.inputType = inputType;
  const mismatches: NuError[] = [];
  const block = parseStatements(p, span, tokens, inputType, mismatches);
  block.readsIn = p.inReads > outer.inReads;
  // A block that reads `$in` gives its input to `$in`, and not to its first statement. As in Nushell, the input types
  // of its pipelines are then checked only at run time.
  if (block.readsIn) p.withdraw(mismatches);
  Object.assign(p, outer);
  return block;
}

/** `{ … }` after `if`, `for` and their kin. */
export function parseBraceBlock(p: Parser, span: Span): Nested {
  const block = p.outsideModule(() => p.scoped(() => parseBody(p, span, statementTokens(p, inside(p, span, "}")))));
  return { kind: "block", span, type: TYPES.block, block: block.id };
}

/** `( … )`, in which a line break does not end a command. */
export function parseSubexpression(p: Parser, span: Span): Nested {
  const tokens = p.words(inside(p, span, ")"), { blanks: "\n" });
  // As in Nushell, `$in` has no known type inside parentheses.
  const { inputType } = p;
  p.inputType = TYPES.any;
  const block = p.outsideModule(() => p.scoped(() => parseStatements(p, span, tokens, TYPES.any)));
  p.inputType = inputType;
  return { kind: "subexpression", span, type: block.type, block: block.id };
}

/** The right side of `=`. */
export function parseAssignedPipeline(p: Parser, tokens: readonly Token[]): Nested {
  const span = { start: tokens[0].start, end: tokens.at(-1)!.end };
  const block = p.nested(span, () => parseStatements(p, span, tokens, TYPES.any), undefined) ?? p.newBlock(span);
  return { kind: "pipeline", span, type: block.type, block: block.id };
}

/** `mismatches` collects the errors about input types in these statements, but not in the blocks inside them. */
function parseStatements(
  p: Parser,
  span: Span,
  tokens: readonly Token[],
  inputType: Type,
  mismatches: NuError[] = [],
): Block {
  const outerType = p.inputType;
  const block = p.newBlock(span);
  const all = groupPipelines(p.file, tokens, p.errors);
  const pipelines = p.wantsStatement ? all.filter((statement) => p.wantsStatement!(p.syntax, statement)) : all;
  const definitions = p.isLookingAhead ? [] : definitionsAmong(p, pipelines);
  if (definitions.length > 0) promiseDefinitions(p, definitions);
  block.type = pipelines.length === 0 ? TYPES.nothing : inputType;
  block.pipelines = pipelines.map((commands, index) => {
    // `$in` has a known type only in the first statement.
    if (index > 0) p.inputType = TYPES.any;
    const [pipeline, type] = parsePipeline(p, commands, index === 0 ? inputType : TYPES.nothing, mismatches);
    block.type = type;
    return pipeline;
  });
  p.inputType = outerType;
  if (span.end === p.cutOffAt && !p.isLookingAhead) p.framesAtEnd ??= [...p.scope.frames];
  return block;
}

function parsePipeline(p: Parser, commands: RawPipeline, inputType: Type, mismatches: NuError[]): [Pipeline, Type] {
  pollInterrupt();
  const outerType = p.inputType;
  let type = inputType;
  let flowing = inputType;
  const elements = commands.map((command, index): Element => {
    const { inReads } = p;
    if (index > 0) p.inputType = type;
    const expression = commands.length === 1
      ? parseStatement(p, command)
      : refuseStatement(p, command) ?? parseExpression(p, command.words);
    const redirections = parseRedirections(p, command);
    const readsIn = index > 0 && p.inReads > inReads;
    if (index > 0) p.inReads = inReads;
    const element = { expression, pipe: command.pipe, redirections, readsIn };
    const mark = p.errors.length;
    type = elementType(p, element, p.inReads > inReads ? TYPES.any : flowing);
    mismatches.push(...p.errors.slice(mark));
    flowing = flowingType(p, element, type);
    return element;
  });
  p.inputType = outerType;
  return [{ elements }, type];
}

function parseRedirections(p: Parser, command: RawCommand): Element["redirections"] {
  return command.redirections.map((raw) => ({ ...raw, file: raw.file && parseValue(p, raw.file, ANY) }));
}
