// V8 learns the types of each place in the code. Written out here, an operation on ints gets a place of its own, and
// becomes machine arithmetic however other code uses the same operator. Anything else goes the general way.
import type { Operator } from "../values/mod.ts";
import type { Operand } from "./writer.ts";

const COMPARISONS: Partial<Record<Operator, string>> = {
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "===",
  "!=": "!==",
};
const ARITHMETIC: Partial<Record<Operator, string>> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "bit-and": "&",
  "bit-or": "|",
  "bit-xor": "^",
};
/** These round as JavaScript does only where neither side is negative. */
const DIVISIONS: Partial<Record<Operator, string>> = { "//": "/", "mod": "%" };

const INT_LITERAL = /^\(-?\d{1,18}n\)$/;

/** JavaScript for an operation, given that for its general way. `scratch` is a local that it may use. */
export function withIntPath(
  operator: Operator,
  left: Operand,
  right: Operand,
  general: string,
  scratch: string,
): string {
  const unknown = [left, right].filter((operand) => !INT_LITERAL.test(operand));
  if (unknown.length === 0 || unknown.some((operand) => !/^[tv]\d/.test(operand))) return general;
  const areInts = unknown.map((operand) => `typeof ${operand} === "bigint"`).join(" && ");
  if (COMPARISONS[operator]) return `${areInts} ? ${left} ${COMPARISONS[operator]} ${right} : ${general}`;
  const fits = (operand: string): string => `BigInt.asIntN(64, ${operand}) === ${operand}`;
  const areSmall = `${areInts} && ${unknown.map(fits).join(" && ")}`;
  if (DIVISIONS[operator]) {
    return `${areSmall} && ${left} >= 0n && ${right} > 0n ? ${left} ${DIVISIONS[operator]} ${right} : ${general}`;
  }
  if (!ARITHMETIC[operator]) return general;
  return `${areSmall} && (${scratch} = ${left} ${ARITHMETIC[operator]} ${right}, ${
    fits(scratch)
  }) ? ${scratch} : ${general}`;
}
