// The passes, in the order in which they run. Each rewrites a function's IR into IR that gives the same results and
// the same errors, whichever of the others have run. `$env.NUTS_PASSES = "-fusion"` leaves one out by its name here.
import type { IrFunction } from "../ir/ir.ts";
import type { Lowering } from "../lower/lowering.ts";
import { assignInBranches } from "./branch_assignment.ts";
import { editChainsInPlace } from "./chained_edits.ts";
import { callClosuresDirectly } from "./closure_calls.ts";
import { collectInCalls } from "./collected_calls.ts";
import { propagateCopies } from "./copies.ts";
import { countLoops } from "./counted_loops.ts";
import { removeDeadCode } from "./dead_code.ts";
import { chooseForms } from "./forms.ts";
import { fuseStages } from "./fusion.ts";
import { readKnownFields } from "./known_fields.ts";
import { writeKnownShapes } from "./known_shapes.ts";
import { removeMarks } from "./marks.ts";
import { specialiseOperators } from "./numbers.ts";
import { editInPlace } from "./ownership.ts";
import { useQuickRuntime } from "./quick_runtime.ts";
import { removeRepeats } from "./repeats.ts";
import { useShortcuts } from "./shortcuts.ts";
import { sinkAllocations } from "./sinking.ts";
import { inlineSmallCommands } from "./small_commands.ts";
import { splitEdits } from "./split_edits.ts";
import { makeSwitches } from "./switches.ts";

/**
 * A pass rewrites `fn.body`, and can use `b` to make new locals and instructions. It returns true only if it has
 * brought in the code of another function. The list then starts again, since the earlier passes have not seen that.
 */
export type Pass = (fn: IrFunction, b: Lowering) => boolean | void;

export const PASSES: readonly (readonly [name: string, pass: Pass])[] = [
  ["copies", propagateCopies],
  ["collected-calls", collectInCalls],
  ["small-commands", inlineSmallCommands],
  ["fusion", fuseStages],
  ["closure-calls", callClosuresDirectly],
  ["shortcuts", useShortcuts],
  ["marks", removeMarks],
  ["copies", propagateCopies],
  ["known-fields", readKnownFields],
  ["repeats", removeRepeats],
  ["counted-loops", countLoops],
  ["switches", makeSwitches],
  ["numbers", specialiseOperators],
  ["quick-runtime", useQuickRuntime],
  ["dead-code", removeDeadCode],
  ["sinking", sinkAllocations],
  ["branch-assignment", assignInBranches],
  ["split-edits", splitEdits],
  ["ownership", editInPlace],
  ["chained-edits", editChainsInPlace],
  ["known-shapes", writeKnownShapes],
  ["sinking", sinkAllocations],
  ["forms", chooseForms],
];

export function runPasses(
  fn: IrFunction,
  b: Lowering,
  settings: readonly string[],
  after?: (name: string) => void,
): void {
  const chosen = PASSES.filter(([name]) => !settings.includes("none") && !settings.includes(`-${name}`));
  for (let index = 0; index < chosen.length; index++) {
    const [name, pass] = chosen[index];
    if (pass(fn, b)) index = -1;
    after?.(name);
  }
}
