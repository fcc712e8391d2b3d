// Reads a part of a record or a list that was written just above from where the part's value came. After `enumerate`,
// for one, `$it.item` is the item itself, and if nothing else needs the record, it is never made.
import { Constant, type Instruction, type IrFunction, type Operand } from "../ir/ir.ts";
import { Uses, walk } from "../ir/walk.ts";

export function readKnownFields(fn: IrFunction): void {
  const uses = new Uses(fn.body);
  walk(fn.body, (path) => {
    if (path.op !== "path" || path.members.length === 0) return;
    const [{ key, anyCase }, ...members] = path.members;
    const part = anyCase ? undefined : partOf(uses.soleWriter(path.args[0]), key);
    // A local that is assigned once still has the value that went in. An error in it must still be thrown.
    if (part instanceof Constant || (part && uses.soleWriter(part))) Object.assign(path, { members, args: [part] });
  });
}

function partOf(literal: Instruction | undefined, key: string | number): Operand | undefined {
  if (typeof key === "string") return literal?.op === "record" ? literal.args[literal.shape.indexOf(key)] : undefined;
  return literal?.op === "list" && !literal.spreads.includes(true) ? literal.args[key] : undefined;
}
