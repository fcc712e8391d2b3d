// Decides which operands each operator's code is written for: ints, floats or strings. It goes by what the operator
// met before its code got hot, or else by what is known of its operands.
import type { Operator } from "../../values/mod.ts";
import { COMPARISONS } from "../ir/forms.ts";
import { Constant, type InstructionOf, type IrFunction, Local, type Operand, type OperatorMode } from "../ir/ir.ts";
import { walk } from "../ir/walk.ts";
import { KINDS, kindSeen, operatorProfile, pathProfile } from "../profiles.ts";

const INT_ONLY: readonly Operator[] = ["//", "mod", "bit-and", "bit-or", "bit-xor", "bit-shl", "bit-shr"];
const ARITHMETIC: readonly Operator[] = ["+", "-", "*", "/", "**", ...INT_ONLY];

export function specialiseOperators(fn: IrFunction): void {
  const guess = (operand: Operand): number =>
    operand instanceof Constant
      ? kindSeen(operand.value)
      : operand instanceof Local
      ? operand.likely || (operand.expectsInt ? KINDS.int : 0)
      : 0;
  walk(fn.body, (instruction) => {
    const { args, result } = instruction;
    if (!result) return;
    if (instruction.op === "copy" && guess(args[0]) & ~KINDS.other) result.likely |= guess(args[0]);
    if (instruction.op === "path") result.likely ||= pathProfile(instruction.members).kinds;
    if (instruction.op === "call" && instruction.helper.gives === "int") result.likely ||= KINDS.int;
    if (instruction.op === "text") result.likely = KINDS.string;
    if (instruction.op !== "operator") return;
    const mode = instruction.mode ??= modeOf(instruction, guess(args[0]), guess(args[1]));
    if (!ARITHMETIC.includes(instruction.operator) || mode.kind === "any") return;
    result.likely = mode.kind === "wide int" ? KINDS.wideInt : KINDS[mode.kind];
  });
}

function modeOf({ operator, span }: InstructionOf<"operator">, leftGuess: number, rightGuess: number): OperatorMode {
  const seen = operatorProfile(operator, span);
  const unknown = INT_ONLY.includes(operator) ? KINDS.int : leftGuess || rightGuess;
  const [left, right] = [seen.left || leftGuess || unknown, seen.right || rightGuess || unknown];
  if (left & right & KINDS.string) return { kind: "string" };
  const numeric = KINDS.int | KINDS.wideInt | KINDS.float;
  if (!(left & numeric && right & numeric) || !(ARITHMETIC.includes(operator) || COMPARISONS[operator])) {
    return { kind: "any" };
  }
  if ((left | right) & KINDS.float || operator === "/") {
    return { kind: "float", areInts: [!(left & KINDS.float), !(right & KINDS.float)] };
  }
  return { kind: (left | right | seen.result) & KINDS.wideInt ? "wide int" : "int" };
}
