// An operator, written out for the operands that the pass `numbers` expects. Any others go the general way.
import { OPERATIONS } from "../../runtime/mod.ts";
import { unboxedOperation } from "../../runtime/quick/mod.ts";
import { compareFloats, CustomValue, joinedText, type Operator, Rec } from "../../values/mod.ts";
import { COMPARISONS } from "../ir/forms.ts";
import { Constant, type InstructionOf, type Operand, type OperatorMode } from "../ir/ir.ts";
import type { QuickEmitter } from "./quick_emitter.ts";

type Operation = InstructionOf<"operator">;

const BITWISE: Partial<Record<Operator, string>> = { "bit-and": "&", "bit-or": "|", "bit-xor": "^" };
const SAFE = Number.MAX_SAFE_INTEGER;

export function emitOperator(e: QuickEmitter, operation: Operation, mode: OperatorMode): void {
  if (mode.kind === "int") return emitOnInts(e, operation);
  const { operator, args, span, result } = operation;
  const general = e.call(OPERATIONS[operator], e.seldom(() => e.readAll(args)), e.constant(span));
  const quick = mode.kind === "float"
    ? onFloats(e, operation, mode.areInts)
    : mode.kind === "wide int"
    ? onWideInts(e, operation)
    : mode.kind === "string"
    ? onStrings(e, operation)
    : onAny(e, operation);
  e.assign(result, quick ? e.either(...quick, general) : general);
}

/** A test, and the result where it holds. */
type Quick = readonly [test: string, result: string] | undefined;

function areOfType(type: string, codes: readonly string[]): string {
  const unknown = type === "number" ? codes.filter((code) => !/^\(-?[\d.]+\)$/.test(code)) : codes;
  return unknown.map((code) => `typeof ${code} === "${type}"`).join(" && ") || "true";
}

function emitOnInts(e: QuickEmitter, { operator, args, span, result }: Operation): void {
  const [left, right] = args.map((operand) => e.named(operand, "int"));
  const areInts = areOfType("number", [left, right]);
  const general = e.call(unboxedOperation(operator, span), left, right);
  if (COMPARISONS[operator]) {
    // The general way gives a bool, or else null or a custom value's answer, which unboxing would have changed.
    const boxed = e.call(OPERATIONS[operator], e.seldom(() => e.readAll(args)), e.constant(span));
    return e.assign(result, e.either(areInts, `${left} ${COMPARISONS[operator]} ${right}`, boxed));
  }
  const quick = intArithmetic(e, operator, left, right);
  e.assign(result, quick ? e.either(`${areInts} && ${quick[0]}`, quick[1], general) : general, "int");
}

function intArithmetic(e: QuickEmitter, operator: Operator, left: string, right: string): Quick {
  const { spare } = e;
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return [e.isSafeInt(`${left} ${operator} ${right}`), spare];
    case "//":
      return [`${right} > 0`, `Math.floor(${left} / ${right})`];
    case "mod":
      return [`${right} > 0`, `((${spare} = ${left} % ${right}) < 0 ? ${spare} + ${right} : ${spare})`];
    case "**":
      return [`${right} === 2 && (${spare} = ${left} * ${left}) <= ${SAFE}`, spare];
    case "bit-shr":
      return [`(${left} | 0) === ${left} && (${right} & 31) === ${right}`, `${left} >> ${right}`];
    case "bit-shl":
      return [`(${right} & 31) === ${right} && (${spare} = ${left} << ${right}) >> ${right} === ${left}`, spare];
  }
  return BITWISE[operator]
    ? [`(${left} | 0) === ${left} && (${right} | 0) === ${right}`, `${left} ${BITWISE[operator]} ${right}`]
    : undefined;
}

function onFloats(e: QuickEmitter, { operator, args }: Operation, areInts: readonly boolean[]): Quick {
  const codes = args.map((operand, index) => e.named(operand, areInts[index] ? "int" : "held"));
  const areNumbers = areOfType("number", codes);
  // As a number, an int may be -0, which as a float it must not be.
  const [left, right] = codes.map((code, index) => areInts[index] ? `(${code} + 0)` : code);
  if (COMPARISONS[operator]) return [areNumbers, `${e.call(compareFloats, left, right)} ${COMPARISONS[operator]} 0`];
  if (operator === "/") return [`${areNumbers} && ${right} !== 0`, `${left} / ${right}`];
  if (operator === "**") return [`${areNumbers} && ${left} !== 1`, `${left} ** ${right}`];
  return operator === "+" || operator === "-" || operator === "*"
    ? [areNumbers, `${left} ${operator} ${right}`]
    : undefined;
}

/** V8 works out bigints that are tested in this way as 64-bit machine ints. */
function onWideInts(e: QuickEmitter, { operator, args }: Operation): Quick {
  const [left, right] = args.map((operand) => e.named(operand, "held"));
  const areInts = areOfType("bigint", [left, right]);
  if (COMPARISONS[operator]) return [areInts, `${left} ${COMPARISONS[operator]} ${right}`];
  const fits = (code: string): string => `BigInt.asIntN(64, ${code}) === ${code}`;
  const areSmall = `${areInts} && ${fits(left)} && ${fits(right)}`;
  if (operator === "//" || operator === "mod") {
    return [`${areSmall} && ${left} >= 0n && ${right} > 0n`, `${left} ${operator === "mod" ? "%" : "/"} ${right}`];
  }
  if (operator === "bit-shl" || operator === "bit-shr") {
    const shifted = `BigInt.asIntN(64, ${left} ${operator === "bit-shl" ? "<<" : ">>"} ${right})`;
    return [`${areSmall} && ${right} >= 0n && ${right} < 64n`, shifted];
  }
  const symbol = operator === "+" || operator === "-" || operator === "*" ? operator : BITWISE[operator];
  return symbol ? [`${areSmall} && (${e.spare} = ${left} ${symbol} ${right}, ${fits(e.spare)})`, e.spare] : undefined;
}

function onStrings(e: QuickEmitter, { operator, args }: Operation): Quick {
  const [left, right] = args.map((operand) => e.raw(operand));
  const areStrings = areOfType("string", [left, right]);
  if (operator === "==" || operator === "!=") return [areStrings, `${left} ${COMPARISONS[operator]} ${right}`];
  return operator === "+" || operator === "++" ? [areStrings, e.call(joinedText, left, right)] : undefined;
}

function onAny(e: QuickEmitter, operation: Operation): Quick {
  const { operator, args } = operation;
  const [left, right] = args.map((operand) => e.raw(operand));
  // The right side is only reached where the left has not decided.
  if (operator === "and" || operator === "or") {
    return [`${left} === ${operator === "and"} && (${right} === true || ${right} === false)`, right];
  }
  const isLiteral = (operand: Operand): boolean =>
    operand instanceof Constant && (operand.value === null || typeof operand.value === "boolean");
  if ((operator !== "==" && operator !== "!=") || !isLiteral(args[1])) return onFloats(e, operation, [false, false]);
  return [
    `(${left} === null || ${left}.constructor === ${e.constant(Rec)} || !(${left} instanceof ${
      e.constant(CustomValue)
    }))`,
    `${left} ${COMPARISONS[operator]} ${right}`,
  ];
}
