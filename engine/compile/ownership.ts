// Growing a list in a loop must take linear time, though values never change once shared. So beside each mutable
// variable goes a local that remembers the copy that this function made of it. While the variable still holds that
// copy and has not been read whole, nobody else can see it, and it may change in place.
import { appendTo } from "../runtime/support.ts";
import type { Span } from "../values/mod.ts";
import type { Operand, Writer } from "./writer.ts";

const GROWABLE = ["any", "list", "table", "record", "oneof"];

function ownerOf(w: Writer, variable: number): string | undefined {
  const { isMutable, type } = w.program.variables[variable];
  if (!isMutable || !GROWABLE.includes(type.kind)) return undefined;
  w.companions.add(`own${variable}`);
  return `own${variable}`;
}

/** The variable's value is about to be read whole, so it may no longer change in place. */
export function noteShared(w: Writer, variable: number): void {
  const owner = ownerOf(w, variable);
  if (owner) w.line(`${owner} = undefined;`);
}

/** `$variable ++= tail`. False if the variable cannot hold a list. */
export function compileAppend(w: Writer, variable: number, tail: Operand, span: Span): boolean {
  const owner = ownerOf(w, variable);
  const name = w.variable(variable);
  if (owner) w.line(`${owner} = ${name} = ${w.call(appendTo, name, tail, `${owner} === ${name}`, w.constant(span))};`);
  return owner !== undefined;
}
