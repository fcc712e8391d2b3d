// Tells whether running a function early, or twice, or for nothing, could be noticed. The pass `fusion` asks, before it
// works out at once a short stream that would have been lazy.
import type { Block } from "../../analysis/mod.ts";
import { commandFrame, type Engine, type FunctionKind } from "../../runtime/mod.ts";
import { Closure } from "../../values/mod.ts";
import { Constant, FIRST_ARGUMENT, type Instruction, type InstructionOf, type Operand } from "../ir/ir.ts";
import { someInstruction, Uses } from "../ir/walk.ts";
import { lowerFunction } from "../lower/function.ts";
import { Lowering } from "../lower/lowering.ts";

/** These may have effects, or take any length of time. */
const NOTICED: readonly Instruction["op"][] = ["method", "store", "loop", "iterate", "closure", "range"];
const MAKE_NO_CLOSURE: readonly Instruction["op"][] = ["operator", "text", "list", "record"];
const SHAPES_OF_CLOSURES: readonly string[] = ["any", "closure", "condition", "oneof"];

const verdicts = new WeakMap<Block, boolean>();

/** Whether it has no effects, and neither loops nor calls itself. It may still fail. */
export function isHarmless(engine: Engine, id: number, kind: FunctionKind): boolean {
  const block = engine.program.blocks[id];
  if (engine.probe) return false;
  if (verdicts.has(block)) return verdicts.get(block)!;
  verdicts.set(block, false);
  const { body } = lowerFunction(new Lowering(engine), block, kind, "value");
  const uses = new Uses(body);
  verdicts.set(block, !someInstruction(body, (instruction) => isNoticed(engine, instruction, uses)));
  return verdicts.get(block)!;
}

function isNoticed(engine: Engine, instruction: Instruction, uses: Uses): boolean {
  switch (instruction.op) {
    case "command":
      return !isHarmless(engine, instruction.block, "command");
    case "builtin":
      return instruction.site.command.optimiser === undefined || mayGetClosure(instruction, uses);
    case "call":
      // A helper can reach the rest of the shell only through the engine.
      return instruction.helper.run !== commandFrame &&
        instruction.args.some((arg) => arg instanceof Constant && arg.value === engine);
    default:
      return NOTICED.includes(instruction.op);
  }
}

function mayGetClosure({ written, args }: InstructionOf<"builtin">, uses: Uses): boolean {
  return written.some(({ parameter }, index) =>
    SHAPES_OF_CLOSURES.includes(parameter.shape.kind) && mayBeClosure(args[FIRST_ARGUMENT + index], uses)
  );
}

export function mayBeClosure(operand: Operand, uses: Uses): boolean {
  if (operand instanceof Constant) return operand.value instanceof Closure;
  const writer = uses.soleWriter(operand);
  return !writer || !MAKE_NO_CLOSURE.includes(writer.op);
}
