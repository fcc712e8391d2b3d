// One word, read as the shape that its place calls for.
import {
  CellPath,
  counted,
  NuError,
  readDateTime,
  readDuration,
  readFilesize,
  readFloat,
  readInt,
  type Span,
  type Value,
} from "../../values/mod.ts";
import { parseExternalWord } from "../calls/external.ts";
import { garbage, inside, literal, type Parser, trimmed } from "../parser.ts";
import type { Expression } from "../program/tree.ts";
import { shapeText, shapeType, type SyntaxShape } from "../signatures/shape.ts";
import { isCompatible } from "../types/type_check.ts";
import { parseBraceBlock } from "./block.ts";
import { parseMembers, parsePathAccess } from "./cell_path.ts";
import { parseClosure } from "./closure.ts";
import { parseList } from "./collection.ts";
import { parseMatchBlock } from "./pattern.ts";
import { looksLikeRange, parseRange } from "./range.ts";
import { parseGlob, parseInterpolation, parsePathString, parseRawString, parseString } from "./string.ts";

const WORD_VALUES = new Map<string, Value>([["true", true], ["false", false], ["null", null]]);

const TEXT_KINDS = ["any", "string", "path", "directory", "glob", "external_arg"];

const SCALAR_READERS: Readonly<Record<string, (text: string) => Value | undefined>> = {
  int: readInt,
  float: readFloat,
  number: (text) => readInt(text) ?? readFloat(text),
  duration: readDuration,
  filesize: readFilesize,
  datetime: readDateTime,
  any: (text) => readInt(text) ?? readFloat(text) ?? readFilesize(text) ?? readDuration(text) ?? readDateTime(text),
};

const BINARY_BASES: Readonly<Record<string, readonly [radix: number, digitsPerByte: number, digits: RegExp]>> = {
  x: [16, 2, /^[\da-f]*$/i],
  o: [8, 3, /^[0-7]*$/],
  b: [2, 8, /^[01]*$/],
};

export function parseValue(p: Parser, span: Span, shape: SyntaxShape): Expression {
  const first = p.firstByte(span);
  if (first === "") return p.fail("parser_incomplete", "A value is missing.", span, "expected a value");
  if (shape.kind === "oneof") return parseOneOf(p, span, shape.options);
  if (first === "$") return parseDollar(p, span, shape);
  if (!"([{".includes(first)) return parseWord(p, span, shape);
  const parseGroup = first === "(" ? parseParentheses : first === "[" ? parseBrackets : parseBraces;
  return p.nested(span, () => parseGroup(p, span, shape), garbage(span));
}

function parseOneOf(p: Parser, span: Span, options: readonly SyntaxShape[]): Expression {
  const first = p.firstByte(span);
  // Code in brackets is parsed once only: trying each option would take exponential time on nested mistakes.
  if (first === "$" || first === "(") return parseValue(p, span, options.find(isGlob) ?? { kind: "any" });
  if (first === "{") {
    const preferred = looksLikeRecord(p, span) ? ["record", "any"] : ["block", "closure", "any"];
    const isEmpty = /^\{\s*\}$/.test(p.bytes(span));
    const fitting = options.filter(({ kind }) => preferred.includes(kind) || (isEmpty && kind === "record"));
    // Where there are several closure shapes, any parameters will do.
    const isOpen = fitting.length > 1 && fitting[0].kind === "closure";
    if (fitting.length > 0) return parseValue(p, span, isOpen ? { kind: "closure" } : fitting[0]);
  }
  const isInterpolated = !"\"'`[{".includes(first) && p.bytes(span).includes("(") && !looksLikeRange(p, span);
  const textual = isInterpolated ? options.find(({ kind }) => TEXT_KINDS.includes(kind)) : undefined;
  return textual ? parseValue(p, span, textual) : firstFitting(p, span, options);
}

function firstFitting(p: Parser, span: Span, options: readonly SyntaxShape[]): Expression {
  // Trying an option parses any code in the word's brackets, which may hold another such word, and so on. Remembering
  // which options have failed keeps that from taking exponential time.
  const key = /[[{(]/.test(p.bytes(span)) ? `${span.start} ${p.isLookingAhead} ${options.map(shapeText)}` : undefined;
  const untried = (key && p.choices.get(key)) || options;
  for (const [index, option] of untried.entries()) {
    const value = p.attempt(() => parseValue(p, span, option));
    if (value && isCompatible(shapeType(option), value.type)) return value;
    if (key) p.choices.set(key, untried.slice(index + 1));
  }
  if (/^["'[]/.test(p.firstByte(span))) {
    const mark = p.errors.length;
    parseValue(p, span, { kind: "any" });
    if (p.errors.length > mark) return garbage(span);
  }
  return mismatch(p, `one of ${options.map(shapeText).join(", ")}`, span);
}

function isGlob(shape: SyntaxShape): boolean {
  return shape.kind === "glob";
}

function mismatch(p: Parser, what: string, span: Span, help?: string): Expression {
  return p.fail("parse_mismatch_with_full_string_msg", `Expected ${what}.`, span, `expected ${what}`, help);
}

function parseDollar(p: Parser, span: Span, shape: SyntaxShape): Expression {
  const second = p.bytes(span)[1];
  if (second === '"' || second === "'") {
    return parseInterpolation(p, span, isGlob(shape) && p.bytes(span).includes("("));
  }
  if (second === ".") return literal(new CellPath(parseMembers(p, trimmed(span, 2), false)), span);
  return parseRange(p, span) ?? parsePathAccess(p, span);
}

function parseParentheses(p: Parser, span: Span, shape: SyntaxShape): Expression {
  const range = parseRange(p, span);
  if (range) return range;
  const { start: base, bytes } = p.file;
  const close = p.syntax.enclosureAt(span).end - base;
  if (close === span.end - base || bytes[close] === ".") {
    const hasMoreCode = /^[^"'`]*\(/.test(bytes.slice(close, span.end - base));
    if (!hasMoreCode) return parsePathAccess(p, span);
  }
  return parseInterpolation(p, span, isGlob(shape) || shape.kind === "external_arg");
}

function parseBrackets(p: Parser, span: Span, shape: SyntaxShape): Expression {
  switch (shape.kind) {
    case "any":
      return parsePathAccess(p, span);
    case "list":
    case "table":
    case "external_arg":
      if (!p.bytes(span).endsWith("]")) return parsePathAccess(p, span);
      return parseList(p, span, shape.kind === "list" ? shape.item : { kind: "any" });
    case "string":
    case "path":
    case "directory":
    case "glob":
      return parseWord(p, span, shape);
    default:
      return mismatch(p, shapeText(shape), span);
  }
}

function looksLikeRecord(p: Parser, span: Span): boolean {
  return p.syntax.startsLikeRecord(inside(p, span, "}"));
}

function parseBraces(p: Parser, span: Span, shape: SyntaxShape): Expression {
  const text = p.bytes(span);
  if (shape.kind === "match-block") return parseMatchBlock(p, span);
  if (looksLikeRecord(p, span)) return parsePathAccess(p, span);
  const hasParameters = /^\{(?:\s|#[^\n]*\n)*\|/.test(text);
  if (shape.kind === "block") {
    if (!hasParameters) return parseBraceBlock(p, span);
    return p.fail("type_mismatch", "Type mismatch.", span, "expected a block, found a closure");
  }
  if (shape.kind !== "closure" && /^\{(?:\s|#[^\n]*\n)*\}/.test(text)) return parsePathAccess(p, span);
  if (!hasParameters && !["closure", "any", "external_arg"].includes(shape.kind)) {
    return mismatch(p, shapeText(shape), span);
  }
  const closure = parseClosure(p, span);
  const { required, optional } = p.program.blocks[closure.block].callable!.signature;
  const offered = shape.kind === "closure" ? shape.parameters ?? [] : [];
  const extra = offered.length > 0 ? [...required, ...optional][offered.length] : undefined;
  if (extra) mismatch(p, `at most ${counted(offered.length, "closure parameter")}`, extra.span!);
  required.slice(0, offered.length).forEach(({ name, shape, span }, index) => {
    const given = shapeText(offered[index]);
    if (shape.kind === "any" || shapeText(shape) === given) return;
    p.fail(
      "parameter_mismatch_type",
      `\`${name}\` has the wrong type.`,
      span!,
      `it is given ${given}`,
      "Remove the type.",
    );
  });
  return closure;
}

function parseWord(p: Parser, span: Span, shape: SyntaxShape): Expression {
  const text = p.bytes(span);
  if (text.startsWith("r#")) return parseRawString(p, span);
  const wordValue = WORD_VALUES.get(text);
  switch (shape.kind) {
    case "any":
      return wordValue === undefined ? parseAnyWord(p, span) : literal(wordValue, span);
    case "string":
    case "path":
    case "directory":
    case "glob":
      if (wordValue !== undefined) return mismatch(p, shape.kind, span, `Quote it to mean the text: "${text}".`);
      if (shape.kind === "glob") return parseGlob(p, span);
      return shape.kind === "string" ? parseString(p, span) : parsePathString(p, span, shape.kind);
    case "external_arg":
      return parseExternalWord(p, span);
    case "cell-path":
      return literal(new CellPath(parseMembers(p, span, false)), span);
    case "bool":
    case "nothing":
      if (shape.kind === "bool" ? typeof wordValue === "boolean" : wordValue === null) return literal(wordValue!, span);
      return mismatch(p, shape.kind, span);
    case "range":
      return parseRange(p, span) ?? p.expected("a range", span);
    case "binary":
      return parseBinary(p, span) ?? p.expected("binary, such as 0x[1f]", span);
    case "block":
    case "closure":
    case "record":
      return p.expected(`a ${shape.kind} in braces`, span);
    default: {
      if (!(shape.kind in SCALAR_READERS)) return mismatch(p, shapeText(shape), span);
      const value = readScalar(p, span, shape.kind);
      return value === undefined ? p.expected(shapeText(shape), span) : literal(value, span);
    }
  }
}

function parseAnyWord(p: Parser, span: Span): Expression {
  const text = p.bytes(span);
  if (!/^[\d.+_-]|^(?:inf|nan)/i.test(text)) return parseString(p, span);
  const composite = parseBinary(p, span) ?? parseRange(p, span);
  if (composite) return composite;
  const value = readScalar(p, span);
  if (value !== undefined) return literal(value, span);
  if (/^(?:\d|[.-]\d)[^$]*(?:[bB]|[nuµm]s|sec|min|hr|day|wk)$/.test(p.text(span)) && !/^0x/.test(text)) {
    return p.fail("error", "Invalid amount.", span, "a unit needs a number before it", "Quote it to mean text.");
  }
  if (!/^0[xob]/.test(text)) return parseString(p, span);
  return p.fail("error", "Invalid number.", span, "these digits do not belong to this base", "Quote it to mean text.");
}

/** A number, a quantity or a date. */
export function readScalar(p: Parser, span: Span, kind: string = "any"): Value | undefined {
  try {
    return SCALAR_READERS[kind](p.text(span));
  } catch (thrown) {
    if (!(thrown instanceof NuError)) throw thrown;
    p.failLate("invalid_literal", "This amount does not fit in 64 bits.", span, "too large");
    return null;
  }
}

function parseBinary(p: Parser, span: Span): Expression | undefined {
  const match = /^0([xob])\[(.*)\]$/s.exec(p.bytes(span));
  if (!match) return undefined;
  const [radix, width, valid] = BINARY_BASES[match[1]];
  const digits = match[2].replace(/#.*|[\s,;]/g, "");
  const padded = digits.padStart(Math.ceil(digits.length / width) * width, "0");
  const bytes = Array.from(
    { length: padded.length / width },
    (_, at) => parseInt(padded.substr(at * width, width), radix),
  );
  if (valid.test(digits) && bytes.every((byte) => byte < 256)) return literal(Uint8Array.from(bytes), span);
  return p.fail("invalid_binary_string", "Invalid binary.", span, `needs bytes in base ${radix}`);
}
