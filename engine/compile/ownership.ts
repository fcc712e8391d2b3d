// Growing a list or a record in a loop must take linear time, though values never change once shared. So beside such
// a variable goes a local that remembers the copy that this function made of it. While the variable still holds that
// copy and has not been read whole, nobody else can see it, and it may change in place.
import { assignInPlace, concatenateInPlace, handover, IN_PLACE_COMMANDS, type InPlace } from "../runtime/in_place.ts";
import { invokeDecl } from "../runtime/invoke.ts";
import { assignCell, spreadList } from "../runtime/support.ts";
import type { Block, CallExpression, Element, Expression } from "../syntax/tree.ts";
import { childrenOf } from "../syntax/walk.ts";
import { builtinName } from "../syntax/workspace.ts";
import { CellPath, collect, concatenate, type Member, type Span } from "../values/mod.ts";
import { compileValue } from "./expression.ts";
import type { Operand, Writer } from "./writer.ts";

const GROWABLE = ["any", "list", "table", "record", "oneof"];

/** Commands that look into their input and keep nothing of it, with the most arguments for which that holds. */
const LOOKERS = new Map([["length", 0], ["is-empty", 0], ["is-not-empty", 0], ["first", 0], ["last", 0], ["get", 1]]);

/** An expression that makes a changed copy of a variable: `$v ++ tail`, or `$v | append item` and its kin. */
export interface Growth {
  readonly args: readonly Expression[];
  readonly inPlace: InPlace;
  readonly addsItems: boolean;
  /** JavaScript that fails as the ordinary way would before it reaches the arguments. */
  check?(container: Operand): string;
  /** JavaScript for the ordinary way. */
  fallback(container: Operand, args: readonly Operand[]): string;
}

function ownerOf(w: Writer, variable: number): string | undefined {
  const { isMutable, type, mayBeDeleted } = w.program.variables[variable];
  if (!(isMutable || variable === w.accumulator) || mayBeDeleted || !GROWABLE.includes(type.kind)) return undefined;
  w.companions.add(`own${variable}`);
  return `own${variable}`;
}

/** The variable's value is about to be read whole, so it may no longer change in place. */
export function noteShared(w: Writer, variable: number): void {
  const owner = ownerOf(w, variable);
  if (owner) w.line(`${owner} = undefined;`);
}

/** The variable itself, for code that only looks into it; undefined if it must be read in the usual way. */
export function borrowed(w: Writer, expression: Expression, meanwhile: readonly Expression[]): Operand | undefined {
  if (
    expression.kind !== "variable" || !ownerOf(w, expression.variable) || meanwhile.some((each) => assigns(w, each))
  ) {
    return undefined;
  }
  return w.variable(expression.variable);
}

/** `borrowed`, for the head of a pipeline. */
export function borrowedBy(w: Writer, [head, next]: readonly Element[]): Operand | undefined {
  const call = plainCall(next);
  const args = call?.args.flatMap(({ kind, value }) => kind === "flag" && !value ? [] : [value!]);
  if (
    !call || head.redirections.length > 0 || args!.length > (LOOKERS.get(builtinName(w.program, call.decl) ?? "") ?? -1)
  ) {
    return undefined;
  }
  if (args!.some(({ kind }) => kind === "spread")) return undefined;
  return borrowed(w, head.expression, args!);
}

/** A borrower has given `result`, which is the whole after all if its path was empty. */
export function noteBorrowersResult(w: Writer, { expression }: Element, result: Operand): void {
  if (expression.kind !== "variable") return;
  const owner = ownerOf(w, expression.variable);
  w.line(`if (${result} === ${owner}) ${owner} = undefined;`);
}

function plainCall(element: Element | undefined): CallExpression | undefined {
  if (element?.expression.kind !== "call" || element.readsIn || element.redirections.length > 0) return undefined;
  return element.expression.wantsHelp ? undefined : element.expression;
}

function assigns(w: Writer, expression: Expression): boolean {
  const isSourcing = expression.kind === "call" && expression.resolved !== undefined;
  return expression.kind === "assignment" || isSourcing ||
    childrenOf(w.program, expression).some((child) => assigns(w, child));
}

export function concatenation(w: Writer, tail: Expression, span: Span): Growth {
  const fallback = (list: Operand, args: readonly Operand[]): string =>
    w.call(concatenate, list, args[0], w.constant(span));
  return { args: [tail], inPlace: concatenateInPlace, addsItems: true, fallback };
}

/** How a pipeline grows a variable, if that is all that it does. */
export function growthOf(w: Writer, variable: number, elements: readonly Element[]): Growth | undefined {
  const isVariable = (each: Expression): boolean => each.kind === "variable" && each.variable === variable;
  const { expression: head, redirections } = elements[0];
  if (redirections.length > 0 || elements.length > 2) return undefined;
  if (elements.length === 1) {
    if (head.kind === "binary" && head.operator === "++" && isVariable(head.left)) {
      return concatenation(w, head.right, head.operatorSpan);
    }
    if (head.kind === "list" && head.items[0]?.kind === "spread" && isVariable(head.items[0].value)) {
      const tail: Expression = { ...head, items: head.items.slice(1) };
      const spread = (list: Operand): string => w.call(spreadList, list, w.constant(head.items[0].span));
      return {
        ...concatenation(w, tail, head.span),
        check: spread,
        fallback: (list, args) => `[...${spread(list)}, ...${args[0]}]`,
      };
    }
    const inner = head.kind === "subexpression" || head.kind === "pipeline"
      ? w.program.blocks[head.block].pipelines
      : [];
    return inner.length === 1 ? growthOf(w, variable, inner[0].elements) : undefined;
  }
  const call = plainCall(elements[1]);
  const name = call && builtinName(w.program, call.decl);
  const inPlace = name && IN_PLACE_COMMANDS.get(name);
  if (
    !inPlace || !isVariable(head) ||
    call.args.some(({ kind, value }) => kind !== "positional" || value.kind === "closure")
  ) {
    return undefined;
  }
  const fallback = (container: Operand, args: readonly Operand[]): string => {
    const given = `{ positional: [${args.join(", ")}] }`;
    const parts = [
      w.constant(w.engine),
      String(call.decl),
      "f",
      container,
      `${w.outputs}.value`,
      given,
      w.constant(call.head),
    ];
    return w.call(collect, w.call(invokeDecl, ...parts));
  };
  return { args: call.args.map(({ value }) => value!), inPlace, addsItems: name === "append", fallback };
}

export function mayGrow(w: Writer, variable: number, { args }: Growth): boolean {
  return ownerOf(w, variable) !== undefined && !args.some((each) => assigns(w, each));
}

/** Gives the grown value. `guard` is JavaScript, about the arguments, that must hold for it to grow in place. */
export function compileGrowth(
  w: Writer,
  variable: number,
  growth: Growth,
  guard: (args: readonly Operand[]) => string = () => "true",
): { result: Operand; isCopy: string } {
  const [owner, name] = [ownerOf(w, variable), w.variable(variable)];
  if (growth.check) w.line(`${growth.check(name)};`);
  const args = growth.args.map((each) => compileValue(w, each));
  const grown = w.call(growth.inPlace, name, `${owner} === ${name}`, ...args);
  w.line(`${owner} = ${guard(args)} ? ${grown} : undefined;`);
  return { result: w.temporary(`${owner} ?? ${growth.fallback(name, args)}`), isCopy: `${owner} !== undefined` };
}

/** The variable's new value after `$variable.path = value`. */
export function compileCellAssignment(
  w: Writer,
  variable: number,
  members: readonly Member[],
  value: Operand,
): Operand {
  const [owner, name] = [ownerOf(w, variable), w.variable(variable)];
  const copied = w.call(assignCell, name, w.constant(members), value);
  if (!owner) return w.temporary(copied);
  const assigned = w.call(assignInPlace, name, `${owner} === ${name}`, w.constant(new CellPath(members)), value);
  return w.temporary(`(${owner} = ${assigned}) ?? ${copied}`);
}

/**
 * If a closure ends by growing its second parameter, as those of `reduce` do, writes it to do so in place where it
 * is handed that parameter for good. `writeRest` writes the statements before the last.
 */
export function compileAccumulating(w: Writer, block: Block, writeRest: (rest: Block) => void): Operand | undefined {
  const variable = block.routine!.signature.required[1]?.variable;
  const last = block.pipelines.at(-1);
  const growth = variable === undefined || !last || w.engine.probe ? undefined : growthOf(w, variable, last.elements);
  // The accumulator is the input too, so nothing may take that.
  if (!growth || block.readsIn || takesInput(w, block)) return undefined;
  w.accumulator = variable;
  if (!mayGrow(w, variable!, growth)) return undefined;
  const shared = w.constant(handover);
  w.line(`if (${shared}.block === ${block.id}) ${ownerOf(w, variable!)} = ${shared}.given;`);
  w.line(`${shared}.given = undefined;`);
  writeRest({ ...block, pipelines: block.pipelines.slice(0, -1) });
  const { result } = compileGrowth(w, variable!, growth);
  w.line(`${shared}.made = ${ownerOf(w, variable!)};`);
  return result;
}

function takesInput(w: Writer, block: Block): boolean {
  const takes = (expression: Expression | undefined): boolean => {
    if (expression?.kind === "path") return takes(expression.head);
    if (expression?.kind === "subexpression" || expression?.kind === "pipeline") {
      return takesInput(w, w.program.blocks[expression.block]);
    }
    if (expression?.kind !== "call") return expression?.kind === "external" || expression?.kind === "with-env";
    const value = expression.args[1]?.value;
    return builtinName(w.program, expression.decl) !== "let" || value?.kind !== "keyword" || takes(value.value);
  };
  return takes(block.pipelines[0]?.elements[0].expression);
}
