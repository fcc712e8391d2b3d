// Turns `$stack = ($stack | drop 2 | append $sum)` into two assignments, each of which the pass `ownership` can make
// in place. If the second half then fails, the variable is left with half of the change. So this applies only where
// nothing can look at the variable after a failure.
import type { Instruction, IrFunction, Local } from "../ir/ir.ts";
import { rewriteBlocks, someInstruction, Uses, walk } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";

const JUMPS: readonly Instruction["op"][] = ["break", "continue", "return"];

export function splitEdits(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  fn.body = rewriteBlocks(fn.body, (block) => {
    for (let index = 0; index < block.length; index++) {
      const [first, fallback] = [block[index], block[index + 1]];
      if (first.op !== "call" || !first.helper.removes || fallback?.op !== "if") continue;
      const [variable, half] = [first.args[0] as Local, first.result!];
      const end = block.findIndex((each, at) => at > index && each.op === "copy" && each.result === variable);
      const [between, assignment] = [block.slice(index + 2, end), block[end]];
      const isSplit = assignment?.op === "copy" && assignment.isFinal &&
        between.some((each) => each.op === "call" && each.helper.access === "edits" && each.args[0] === half) &&
        uses.readersOf(half).every((reader) =>
          reader === fallback || someInstruction(between, (each) => each === reader)
        ) &&
        !someInstruction(
          between,
          ({ op, args, result }) => JUMPS.includes(op) || args.includes(variable) || result === variable,
        );
      if (!isSplit) continue;
      walk(between, (each) => each.args = each.args.map((arg) => arg === half ? variable : arg));
      block.splice(index + 2, 0, ...b.nested(() => b.copy(variable, half)));
    }
    return block;
  });
}
