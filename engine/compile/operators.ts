import type { Binary } from "../syntax/tree.ts";
import { OPERATIONS, type Operator, type Span } from "../values/mod.ts";
import { compileValue } from "./expression.ts";
import type { Operand, Writer } from "./writer.ts";

export function compileBinary(w: Writer, expression: Binary): Operand {
  // A long sum is a deep tree down its left side, so that side is walked in a loop.
  const chain = [expression];
  for (let { left } = expression; left.kind === "binary"; left = left.left) chain.push(left);
  return chain.reduceRight((left, { operator, operatorSpan, right }) => {
    if (operator !== "and" && operator !== "or") {
      return compileOperation(w, operator, left, compileValue(w, right), operatorSpan);
    }
    const result = w.slot(left);
    w.braces(`if (${result} !== ${operator === "or"})`, () => {
      w.line(`${result} = ${compileOperation(w, operator, left, compileValue(w, right), operatorSpan)};`);
    });
    return result;
  }, compileValue(w, chain.at(-1)!.left));
}

export function compileOperation(w: Writer, operator: Operator, left: Operand, right: Operand, span: Span): Operand {
  return w.temporary(w.call(OPERATIONS[operator], left, right, w.constant(span)));
}
