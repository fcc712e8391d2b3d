// Moves the making of a closure, a list or a record into the one branch that needs it. That branch is mostly the
// general way, which is seldom taken once a closure has been inlined or a shortcut has been found.
import type { Instruction, IrFunction } from "../ir/ir.ts";
import { someInstruction, Uses } from "../ir/walk.ts";

const MOVABLE: readonly Instruction["op"][] = ["closure", "list", "record"];

export function sinkAllocations(fn: IrFunction): void {
  sinkWithin(fn.body, new Uses(fn.body));
}

function sinkWithin(block: Instruction[], uses: Uses): void {
  for (let index = block.length - 1; index >= 0; index--) {
    const maker = block[index];
    if (!MOVABLE.includes(maker.op) || uses.soleWriter(maker.result!) !== maker) continue;
    const readers = uses.readersOf(maker.result!);
    for (const later of block.slice(index + 1)) {
      const holdsReaders = (inner: readonly Instruction[]): boolean =>
        readers.every((reader) => someInstruction(inner, (each) => each === reader));
      const branch = later.op === "if" && !later.args.includes(maker.result!) && later.blocks.find(holdsReaders);
      if (branch) branch.unshift(...block.splice(index, 1));
      const isBarrier = (each: Instruction): boolean =>
        readers.includes(each) || maker.args.some((arg) => arg === each.result);
      if (branch || someInstruction([later], isBarrier)) break;
    }
  }
  for (const { blocks } of block) for (const inner of blocks) sinkWithin(inner, uses);
}
