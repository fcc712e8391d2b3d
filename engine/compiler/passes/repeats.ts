// Follows a cell path only once where its value cannot have changed. `$item.weight` may be written twice in a row, or
// inside a loop that `$item` stays the same for. In a loop it is still first followed where it was written, so that
// an error comes when it would have:
//
//     t1 = undefined
//     loop { if t1 is undefined { t1 = path weight ($item) } … }
import { fieldFor } from "../../runtime/mod.ts";
import { CellPath, cellPathText } from "../../values/mod.ts";
import { type Constant, type Instruction, type IrFunction, Local, type Operand, UNDEFINED } from "../ir/ir.ts";
import { replacingLocal, Uses, walk } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";

/** A loop that the pass is inside, and what it has found to set up before that. */
interface OpenLoop {
  readonly written: ReadonlySet<Local | undefined>;
  readonly before: Instruction[];
}

export function removeRepeats(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  const replacements = new Map<Local, Operand>();
  const rewrite = (
    block: Instruction[],
    outer: ReadonlyMap<string, Local>,
    loops: readonly OpenLoop[],
  ): Instruction[] => {
    const known = new Map(outer);
    return block.flatMap((instruction) => {
      instruction.args = instruction.args.map((arg) =>
        replacingLocal(arg, (local) => replacements.get(local) ?? local)
      );
      const { op, args: [start], result } = instruction;
      const step = stepOf(instruction);
      if (step === undefined) {
        const loop = op === "loop" || op === "iterate" ? opened(instruction) : undefined;
        instruction.blocks = instruction.blocks.map((inner) => rewrite(inner, known, loop ? [...loops, loop] : loops));
        return [...loop?.before ?? [], instruction];
      }
      if (!(start instanceof Local) || !uses.soleWriter(start) || !uses.soleWriter(result!)) return [instruction];
      const key = `${start.id} ${step}`;
      if (known.has(key)) {
        replacements.set(result!, known.get(key)!);
        return [];
      }
      known.set(key, result!);
      const steady = loops.find(({ written }) => !written.has(start));
      if (!steady || op !== "path") return [instruction];
      steady.before.push(...b.nested(() => b.copy(result!, UNDEFINED)));
      return b.nested(() => b.ifSame(result!, UNDEFINED, () => b.append([instruction])));
    });
  };
  fn.body = rewrite(fn.body, new Map(), []);
}

/** What the instruction reads of its first operand, if it is a cell path or a field of a pattern. */
function stepOf(instruction: Instruction): string | undefined {
  if (instruction.op === "path") return cellPathText(new CellPath(instruction.members));
  const isField = instruction.op === "call" && instruction.helper.run === fieldFor;
  return isField ? `field ${JSON.stringify((instruction.args[1] as Constant).value)}` : undefined;
}

function opened(loop: Instruction): OpenLoop {
  const written = new Set<Local | undefined>();
  walk([loop], ({ result }) => written.add(result));
  return { written, before: [] };
}
