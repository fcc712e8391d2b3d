// How optimised code makes lists, records, closures and strings, and how it looks into values.
import { fitsPattern, type Frame, interpolate } from "../../runtime/mod.ts";
import {
  boxPlain,
  DraftHolder,
  FieldCache,
  HoldingClosure,
  listOfHeld,
  PathPeeker,
  recordOfHeld,
  unbox,
  type Unboxed,
} from "../../runtime/quick/mod.ts";
import { Closure, type Held, joinedText, plain, Rec, type Value } from "../../values/mod.ts";
import { formOf, isSafeInt } from "../ir/forms.ts";
import { Constant, type Instruction, type InstructionOf } from "../ir/ir.ts";
import { apart, isPresent, type QuickEmitter } from "./quick_emitter.ts";

export function emitLiteral(e: QuickEmitter, literal: InstructionOf<"list" | "array" | "record" | "closure">): void {
  const mayBeDrafts = literal.args.filter((arg) => formOf(arg) === "held");
  if (mayBeDrafts.length === 0 || ("spreads" in literal && literal.spreads.includes(true))) {
    return e.emitPlainly(literal);
  }
  const parts = literal.args.map((arg) => e.read(arg, formOf(arg) === "held" ? "held" : "plain"));
  const hasNoDraft = mayBeDrafts.map((arg) => {
    const test = e.isNoneOf(e.raw(arg), ["draft"], arg);
    // A closure may capture a variable that `unlet` has removed.
    return literal.op === "closure" ? `(${e.raw(arg)} === undefined || ${test})` : test;
  }).join(" && ");
  const { spare } = e;
  e.line(`${spare} = [${parts.join(", ")}];`);
  if (literal.op === "closure") {
    const [ordinary, holding] = [Closure, HoldingClosure].map((kind) =>
      `new ${e.constant(kind)}(${literal.block}, ${spare})`
    );
    return e.assign(literal.result, e.either(hasNoDraft, ordinary, holding));
  }
  if (literal.op !== "record") {
    return e.assign(literal.result, e.either(hasNoDraft, spare, e.call(listOfHeld, spare)), "held");
  }
  const shape = e.constant(literal.shape);
  const ordinary = `new ${e.constant(Rec)}(${shape}, ${spare})`;
  e.assign(literal.result, e.either(hasNoDraft, ordinary, e.call(recordOfHeld, shape, spare)));
}

/**
 * V8 watches each array literal, and if its first arrays outlive a collection, puts all the later ones straight among
 * the old objects. That suits the rows of a table, but not a record that is changed again and again.
 */
function arrayOf(...cells: Held[]): Held[] {
  return cells;
}

export function emitReshape(e: QuickEmitter, { shape, keys, args, result }: InstructionOf<"reshape">): void {
  const [record, ...cells] = args.map((arg) => e.named(arg, "held"));
  const changed = keys.reduce((wider, key) => wider.indexOf(key) < 0 ? wider.with(key) : wider, shape);
  const { spare } = e;
  const parts = changed.keys.map((key, slot) => cells[keys.indexOf(key)] ?? `${spare}[${slot}]`);
  const made = (kind: object, from: string): string =>
    `(${spare} = ${record}.${from}, new ${e.constant(kind)}(${e.constant(changed)}, ${e.call(arrayOf, ...parts)}))`;
  // To a command, a closure is not the cell but makes it.
  const [arePlain, areCells] = [["closure", "draft"] as const, ["closure"] as const].map((kinds) =>
    args.slice(1).map((arg, index) => arg instanceof Constant ? "" : ` && ${e.isNoneOf(cells[index], kinds, arg)}`)
      .join("")
  );
  e.assign(
    result,
    e.firstOf([
      [`${e.is(record, Rec)} && ${record}.shape === ${e.constant(shape)}${arePlain}`, made(Rec, "values")],
      [hasShape(record, e.constant(shape)) + areCells, made(DraftHolder, "cells")],
    ], "undefined"),
  );
}

function hasShape(name: string, shape: string): string {
  return `${isPresent(name)} && ${apart(name)}.cellShape === ${shape}`;
}

export function emitField(e: QuickEmitter, { key, args, result }: InstructionOf<"field">): void {
  const [record, cache] = [e.named(args[0], "held"), e.constant(new FieldCache(key))];
  const cell = `${apart(record)}.cells[${cache}.slot]`;
  e.assign(result, `${hasShape(record, `${cache}.shape`)} ? ${cell} : ${cache}.cellOf(${record})`, "held");
}

export function emitText(e: QuickEmitter, { args: [frame, ...parts], result }: Instruction): void {
  const texts = parts.map((part) => {
    const value = e.raw(part);
    if (part instanceof Constant) return e.textOf(part, frame);
    if (formOf(part) !== "int") {
      return `(typeof ${value} === "string" ? ${value} : ${e.call(textOf, value, e.raw(frame))})`;
    }
    return `(typeof ${value} === "number" ? "" + ${value} : ${e.textOf(part, frame)})`;
  });
  // A string that grows by `$text = $"($text)more"` must stay known, as values/text_measure.ts explains.
  const mayGrow = parts.length > 1 && !(parts[0] instanceof Constant) && formOf(parts[0]) !== "int";
  e.assign(
    result,
    mayGrow ? e.call(joinedText, texts[0], texts.slice(1).join(" + ")) : texts.join(" + ") || '""',
  );
}

export function emitPeek(e: QuickEmitter, { members, readsColumns, args, result }: InstructionOf<"peek">): void {
  if (members.length === 0) {
    const value = e.raw(args[0]);
    return e.assign(result, `${e.isNoneOf(value, ["error"], args[0])} ? ${value} : undefined`, formOf(args[0]));
  }
  const peeker = new PathPeeker(members, readsColumns === true);
  const start = e.named(args[0], "held");
  const slow = `${e.constant(peeker)}.peek(${start})`;
  if (members.some(({ anyCase }) => anyCase)) return e.assign(result, slow, "held");
  const { spare } = e;
  const steps = members.map(({ key }, index) => {
    const from = index === 0 ? start : spare;
    if (typeof key === "number") {
      return `${e.is(from, Array)} && ${from}.length > ${key} && (${spare} = ${from}[${key}], true)`;
    }
    const cache = e.constant(peeker.caches[index]);
    return `${hasShape(from, `${cache}.shape`)} && (${spare} = ${apart(from)}.cells[${cache}.slot], true)`;
  });
  e.assign(
    result,
    `${steps.join(" && ")} && ${e.isNoneOf(spare, ["error"], result)} ? ${spare} : ${slow}`,
    "held",
  );
}

export function emitSwitch(e: QuickEmitter, { cases, args, blocks }: InstructionOf<"switch">): void {
  const patterns = cases.flat();
  const form = typeof patterns[0] === "string" ? "held" : "int";
  const caseOf = (pattern: Value): unknown => isSafeInt(pattern) ? Number(pattern) : pattern;
  // A value of another type may still fit, as 1.0 fits the pattern 1.
  const caseFor = (other: Unboxed): unknown => {
    const value = form === "int" ? boxPlain(other) : plain(other as Held);
    return caseOf(patterns.find((pattern) => fitsPattern(value, pattern)) ?? null);
  };
  const subject = e.named(args[0], form);
  const isDirect = `typeof ${subject} === "${form === "int" ? "number" : "string"}"`;
  e.braces(
    `switch (${isDirect} ? ${subject} : ${e.call(caseFor, subject)})`,
    () =>
      cases.forEach((each, index) => {
        e.braces(each.map((pattern) => `case ${e.constant(caseOf(pattern))}:`).join(" "), blocks[index]);
        e.line("break;");
      }),
  );
}

function textOf(value: Held, frame: Frame): string {
  // A number's digits come several times faster than a bigint's.
  return typeof value === "bigint" ? `${unbox(value)}` : interpolate(plain(value), frame);
}
