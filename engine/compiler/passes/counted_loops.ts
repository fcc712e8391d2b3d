// Runs `for i in $from..$to` by counting in machine numbers, without making the range, and tests
// `$n in $from..$to` by comparing. Any other range of constants is made once.
import { buildRange } from "../../runtime/mod.ts";
import { NuError, type Value } from "../../values/mod.ts";
import { Constant, type Instruction, type IrFunction, NULL, UNDEFINED } from "../ir/ir.ts";
import { calling } from "../ir/builder.ts";
import { rewriteBlocks, Uses } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";
import { isBetween, negated } from "../../runtime/quick/mod.ts";

export function countLoops(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  fn.body = rewriteBlocks(fn.body, (block) => compareWithBounds(b, block, uses));
  fn.body = rewriteBlocks(fn.body, (block) =>
    block.map((range): Instruction => {
      if (range.op !== "range") return range;
      const { args, result, inclusive, span } = range;
      const [loop, ...others] = uses.readersOf(result!).filter(({ op }) => op !== "room");
      // A count is good for one run of the loop, so the loop must not be inside another that the range is outside.
      const isCounted = loop?.op === "iterate" && others.length === 0 && uses.soleWriter(result!) === range &&
        isReachedOnce(block, loop);
      if (isCounted) {
        loop.result!.expectsInt = !args.some((arg) => arg instanceof Constant && typeof arg.value === "number");
        return { ...range, op: "count" };
      }
      if (!args.every((arg) => arg instanceof Constant)) return range;
      try {
        const [start, next, end] = args.map(({ value }) => value as Value);
        return { op: "copy", args: [new Constant(buildRange(start, next, end, inclusive, span))], result, blocks: [] };
      } catch (thrown) {
        if (thrown instanceof NuError) return range;
        throw thrown;
      }
    }));
}

function compareWithBounds(b: Lowering, block: readonly Instruction[], uses: Uses): Instruction[] {
  return b.nested(() => {
    for (let index = 0; index < block.length; index++) {
      const [range, test] = [block[index], block[index + 1]];
      const isTested = range.op === "range" && range.args[1] === NULL && test &&
        uses.soleReader(range.result) === test &&
        test.op === "operator" && (test.operator === "in" || test.operator === "not-in") &&
        test.args[1] === range.result;
      if (!isTested) {
        b.append([range]);
        continue;
      }
      const run = test.operator === "in" ? isBetween : negated(isBetween);
      const args = [test.args[0], range.args[0], range.args[2], range.inclusive];
      b.add(calling({ run, takes: ["int", "int", "int"] }), args, test.result);
      b.ifSame(test.result!, UNDEFINED, () => b.append([range, test]));
      index++;
    }
  });
}

function isReachedOnce(block: readonly Instruction[], loop: Instruction): boolean {
  return block.some((each) =>
    each === loop ||
    each.op !== "loop" && each.op !== "iterate" && each.blocks.some((inner) => isReachedOnce(inner, loop))
  );
}
