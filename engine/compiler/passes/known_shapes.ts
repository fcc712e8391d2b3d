// Where an edit has only ever been given records of one shape, this writes the changed record out as a literal. That
// is faster than copying the old one and changing the copy. After `$ball | update x 1` has met only `{x, y}`:
//
//     t2 = reshape x (t1, 1)                 in JavaScript, new Rec(shape, [1, t1.values[1]])
//     if t2 is undefined { t2 = call … }     any other input
//
// The same goes for `merge`, where its argument is written in place. That record is then never made.
import { FieldSetter } from "../../runtime/quick/mod.ts";
import { Closure } from "../../values/mod.ts";
import { Constant, type Instruction, type IrFunction, type Operand, UNDEFINED } from "../ir/ir.ts";
import { rewriteBlocks, Uses } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";

/** A literal for a wider record would be more code than it is worth. */
const MOST_FIELDS = 24;

export function writeKnownShapes(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  fn.body = rewriteBlocks(fn.body, (block) =>
    b.nested(() => {
      for (let index = 0; index < block.length; index++) {
        const edit = block[index];
        const shape = edit.op === "call" && edit.args[1] === UNDEFINED ? edit.inputShape : undefined;
        const fields = shape && shape.keys.length <= MOST_FIELDS && fieldsSetBy(edit, block, uses);
        if (!fields) {
          b.append([edit]);
          continue;
        }
        b.add({ op: "reshape", shape, keys: [...fields.keys()] }, [edit.args[0], ...fields.values()], edit.result);
        const next = block[index + 1];
        const fallback =
          next?.op === "if" && next.args[0] === edit.result && next.args[1] === UNDEFINED && next.blocks.length === 1
            ? [next]
            : [];
        index += fallback.length;
        b.ifSame(edit.result!, UNDEFINED, () => b.append([edit, ...fallback]));
      }
    }));
}

function fieldsSetBy(edit: Instruction, block: readonly Instruction[], uses: Uses): Map<string, Operand> | undefined {
  if (edit.op !== "call") return undefined;
  const { helper: { setsField, merges }, inputShape, args } = edit;
  if (setsField instanceof FieldSetter) {
    const isClosure = args[4] instanceof Constant && args[4].value instanceof Closure;
    return setsField.suits(inputShape!) && !isClosure ? new Map([[setsField.column!, args[4]]]) : undefined;
  }
  // The record must be made just before, so that the locals of its fields still hold what went into it.
  const added = merges ? block[block.indexOf(edit) - 1] : undefined;
  if (added?.op !== "record" || uses.soleWriter(args[3]) !== added) return undefined;
  return new Map(added.shape.keys.map((key, slot) => [key, added.args[slot]]));
}
