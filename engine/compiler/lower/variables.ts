// `let`, `mut`, `unlet` and assignment.
import {
  type Assignment,
  type CallExpression,
  ENV_VARIABLE,
  type Expression,
  positionalsOf,
  type Variable,
  type VariableDeclaration,
} from "../../analysis/mod.ts";
import { assignCell, checkAssigned, toGlob, undeletable, writeEnv } from "../../runtime/mod.ts";
import { fieldType, type Member, type Span, type Type, TYPES } from "../../values/mod.ts";
import { Constant, NULL, type Operand, UNDEFINED } from "../ir/ir.ts";
import { collected } from "./block.ts";
import { lowerValue } from "./expression.ts";
import { keepVariable } from "./function.ts";
import { type Flow, type Lowering, NO_INPUT } from "./lowering.ts";

/** `let` and `mut`. A `let` without `=` takes its input, and passes it on. */
export function lowerBinding(b: Lowering, call: CallExpression, flow: Flow): Operand {
  const [declaration, initial] = positionalsOf(call) as [VariableDeclaration, Expression?];
  const { variable, type, isAnnotated } = declaration;
  const source = initial?.kind === "keyword" ? initial.value : undefined;
  let value = source ? lowerValue(b, source, flow.input) : collected(b, flow.input);
  if (isAnnotated && type.kind === "glob") value = b.call(toGlob, value);
  if (isAnnotated) checkType(b, value, type, source?.span ?? call.span);
  b.copy(b.variable(variable), value);
  if (b.program.variables[variable].wantsSpan) {
    b.copy(b.originOf(variable), new Constant(source?.span ?? flow.inputSpan));
  }
  // A command that the shell calls by itself, such as a hook, looks for its captures in the engine.
  if (b.context.isTopLevel && b.context.loops.length === 0) keepVariable(b, variable, value);
  return source || flow.input === NO_INPUT ? NULL : value;
}

export function lowerUnlet(b: Lowering, call: CallExpression): Operand {
  for (const argument of positionalsOf(call)) {
    if (argument.kind !== "variable" || argument.variable <= ENV_VARIABLE) {
      b.add({ op: "throw" }, [b.call(undeletable, argument.span)]);
    } else b.copy(b.variable(argument.variable), UNDEFINED);
  }
  return NULL;
}

export function lowerAssignment(b: Lowering, { target, operator, operatorSpan, value }: Assignment): void {
  const { variable } = (target.kind === "path" ? target.head : target) as Variable;
  const { type } = b.program.variables[variable];
  let result = operator
    ? b.make({ op: "operator", operator, span: operatorSpan }, [lowerValue(b, target), lowerValue(b, value)])
    : lowerValue(b, value);
  if (variable === ENV_VARIABLE && target.kind === "path") {
    return b.callForEffect(writeEnv, b.engine, b.frame, target.members, result, target.span);
  }
  if (type.kind === "glob") result = b.call(toGlob, result);
  checkType(b, result, target.kind === "path" ? typeAt(type, target.members) : type, value.span);
  if (target.kind === "path") result = b.call(assignCell, b.variable(variable), target.members, result);
  b.add({ op: "copy", isFinal: !b.context.isTopLevel && b.context.openTries === 0 }, [result], b.variable(variable));
}

/** The type of what a cell path leads to, as far as it is known. */
function typeAt(type: Type, members: readonly Member[]): Type {
  return members.reduce((outer, { key }): Type => {
    const row: Type | undefined = outer.kind === "table"
      ? { ...outer, kind: "record" }
      : outer.kind === "list"
      ? outer.item
      : undefined;
    if (typeof key === "number") return row ?? TYPES.any;
    const holder = row ?? outer;
    const field = holder.kind === "record" ? fieldType(holder.fields, key) : undefined;
    return field === undefined ? TYPES.any : row ? { kind: "list", item: field } : field;
  }, type);
}

export function checkType(b: Lowering, value: Operand, type: Type, span: Span | undefined): void {
  if (type.kind !== "any") b.add({ op: "check", type, fail: (other) => checkAssigned(other, type, span) }, [value]);
}
