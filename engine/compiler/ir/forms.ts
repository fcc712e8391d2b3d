// What the passes and the emitter agree on about forms (see runtime/optimiser_facts.ts).
import type { Form, Helper } from "../../runtime/mod.ts";
import type { Operator } from "../../values/mod.ts";
import { KINDS, kindSeen } from "../profiles.ts";
import { type InstructionOf, Local, type Operand, Property } from "./ir.ts";

/** Each comparison's JavaScript. */
export const COMPARISONS: Partial<Record<Operator, string>> = {
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "===",
  "!=": "!==",
};

export function formOf(operand: Operand): Form {
  // A closure's captures are the one list whose items have a form, which is noted as the list's.
  if (operand instanceof Property && typeof operand.name === "number") return formOf(operand.owner);
  return operand instanceof Local ? operand.form : "plain";
}

/** The one JavaScript type that an operand is likely to have in the form `held`: "object" stands for all the others. */
export function likelyType(operand: Operand | undefined): "bigint" | "number" | "string" | "object" | undefined {
  if (!(operand instanceof Local)) return undefined;
  const { likely, form } = operand;
  if (likely === KINDS.float || likely === KINDS.string) return likely === KINDS.float ? "number" : "string";
  if (likely === KINDS.other) return "object";
  return (likely ? !(likely & ~(KINDS.int | KINDS.wideInt)) : form === "int") ? "bigint" : undefined;
}

/** An int that a JavaScript number holds exactly. */
export function isSafeInt(value: unknown): value is bigint {
  return kindSeen(value) === KINDS.int;
}

export function chosenHelper({ helper, args }: InstructionOf<"call">): Helper {
  return helper.forInts && formOf(args[0]) === "int" ? helper.forInts : helper;
}
