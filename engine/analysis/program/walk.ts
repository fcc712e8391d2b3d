import type { Program } from "./program.ts";
import type { Block, Expression, RecordField, Spread } from "./tree.ts";

/** The expressions directly inside another, in the order of the source. */
export function childrenOf(program: Program, expression: Expression): Expression[] {
  switch (expression.kind) {
    case "path":
      return [expression.head];
    case "range":
      return [expression.start, expression.next, expression.end].filter((bound) => bound !== undefined);
    case "interpolation":
      return [...expression.parts];
    case "spread":
    case "keyword":
      return [expression.value];
    case "list":
      return [...expression.items];
    case "table":
      return [...expression.columns, ...expression.rows.flat()];
    case "record":
      return expression.items.flatMap(partsOfField);
    case "binary":
      return [expression.left, expression.right];
    case "not":
      return [expression.operand];
    case "assignment":
      return [expression.target, expression.value];
    case "subexpression":
    case "block":
    case "pipeline":
    case "closure":
    case "condition":
      return expressionsOf(program.blocks[expression.block]);
    case "arms":
      return expression.arms.flatMap(({ guard, body }) => guard ? [guard, body] : [body]);
    case "call": {
      const values: Expression[] = [];
      for (const { value } of expression.args) if (value) values.push(value);
      return values;
    }
    case "external":
      return [expression.head, ...expression.args];
    case "with-env":
      return [...expression.variables.flatMap(partsOfField), expression.body];
    case "attributed":
      return [...expression.attributes, expression.item];
    default:
      return [];
  }
}

/** The tools walk whole files with this, so it uses loops, which V8 runs several times faster than `flatMap`. */
export function expressionsOf(block: Block): Expression[] {
  const expressions: Expression[] = [];
  for (const { elements } of block.pipelines) {
    for (const { expression, redirections } of elements) {
      expressions.push(expression);
      for (const { file } of redirections) if (file) expressions.push(file);
    }
  }
  return expressions;
}

function partsOfField(item: RecordField | Spread): Expression[] {
  return item.kind === "spread" ? [item] : [item.key, item.value];
}
