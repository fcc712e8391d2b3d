// Chooses the form of each local (see runtime/optimiser_facts.ts): `int` where it seems to hold ints, so that they stay
// unboxed, and `held` where it may be given a draft, so that this stays one. A wrong choice only costs conversions.
import type { Form } from "../../runtime/mod.ts";
import { chosenHelper, COMPARISONS, formOf, isSafeInt } from "../ir/forms.ts";
import { Constant, type Instruction, type IrFunction, Local } from "../ir/ir.ts";
import { Uses } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";
import { entryOf } from "../optimiser.ts";

const NEVER_INTS: readonly Instruction["op"][] = [
  "list",
  "record",
  "array",
  "text",
  "range",
  "count",
  "room",
  "reshape",
  "closure",
  "not",
  "matches",
];

export function chooseForms(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  const locals = uses.locals.filter((local) => !fn.parameters.includes(local));
  const depths = loopDepths(fn.body);
  const others = new Set<Local>();
  untilSteady(locals, (local) => {
    const isOther = !others.has(local) && uses.writersOf(local).some((writer) => givesNoInt(writer, others));
    return isOther && Boolean(others.add(local));
  });
  const choose = (form: Form, isWanted: (local: Local) => boolean): void =>
    untilSteady(locals, (local) => local.form === "plain" && isWanted(local) && Boolean(local.form = form));
  const isGiven = (local: Local, form: Form): boolean =>
    uses.writersOf(local).some((writer) => formGiven(b, writer) === form);
  choose(
    "int",
    (local) => !others.has(local) && (local.expectsInt || isGiven(local, "int") || isUsedAsInt(local, uses, depths)),
  );
  choose("held", (local) => isGiven(local, "held"));
}

function untilSteady(locals: readonly Local[], change: (local: Local) => boolean): void {
  while (locals.filter(change).length > 0);
}

function givesNoInt(writer: Instruction, others: ReadonlySet<Local>): boolean {
  const [source] = writer.args;
  if (writer.op === "copy" && source instanceof Constant) {
    return (source.value ?? null) !== null && !isSafeInt(source.value);
  }
  if (writer.op === "copy") return source instanceof Local && others.has(source);
  if (writer.op === "operator") {
    return writer.operator in COMPARISONS || writer.mode?.kind !== "int" && writer.mode?.kind !== "any";
  }
  return NEVER_INTS.includes(writer.op) || writer.op === "call" && writer.helper.access === "edits";
}

function formGiven(b: Lowering, writer: Instruction): Form | undefined {
  const [source] = writer.args;
  switch (writer.op) {
    case "collect":
    case "finish":
      return formOf(source) === "int" ? "int" : "held";
    case "copy":
      return source instanceof Constant && isSafeInt(source.value) ? "int" : formOf(source);
    case "call":
      return chosenHelper(writer).gives;
    case "operator":
      return writer.mode?.kind === "int" ? "int" : undefined;
    case "peek":
      return writer.members.length === 0 ? formOf(source) : "held";
    case "field":
      return "held";
    case "list":
      return writer.args.some((arg) => formOf(arg) === "held") ? "held" : undefined;
    case "command":
      return writer.isCollected ? entryOf(b.engine, b.program.blocks[writer.block], "command").gives : "held";
  }
}

/** Unboxing a value once, where it is assigned, pays if it would otherwise be unboxed again and again. */
function isUsedAsInt(local: Local, uses: Uses, depths: ReadonlyMap<Instruction, number>): boolean {
  const asInt = uses.readersOf(local).filter((reader) => {
    if (reader.op !== "operator") return reader.op === "count";
    return reader.mode?.kind === "float"
      ? reader.mode.areInts[reader.args.indexOf(local)]
      : reader.mode?.kind === "int";
  });
  const outermost = Math.min(...uses.writersOf(local).map((writer) => depths.get(writer)!));
  return asInt.length > (local.variable === undefined ? 1 : 0) || asInt.some((each) => depths.get(each)! > outermost);
}

/** How many loops lie around each instruction. */
function loopDepths(
  block: readonly Instruction[],
  depth: number = 0,
  depths: Map<Instruction, number> = new Map(),
): Map<Instruction, number> {
  for (const instruction of block) {
    const inner = instruction.op === "loop" || instruction.op === "iterate" ? depth + 1 : depth;
    depths.set(instruction, inner);
    for (const each of instruction.blocks) loopDepths(each, inner, depths);
  }
  return depths;
}
