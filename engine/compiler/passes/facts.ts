// Finds, among what a command says about itself (runtime/optimiser_facts.ts), what applies to one call of it.
import type { Flag } from "../../analysis/mod.ts";
import type { ForCalls, Helper, OptimiserFacts } from "../../runtime/mod.ts";
import * as buildingBlocks from "../../runtime/quick/mod.ts";
import type { Value } from "../../values/mod.ts";
import { Constant, FIRST_ARGUMENT, type Instruction, type InstructionOf, type Operand } from "../ir/ir.ts";
import { callProfile, KINDS } from "../profiles.ts";

export type Call = InstructionOf<"builtin">;

export interface Applied<Fact> {
  readonly call: Call;
  readonly fact: Fact;
  /** The operands of the arguments that the fact names, in its order. */
  readonly values: readonly Operand[];
}

export function factsOf(instruction: Instruction | undefined): OptimiserFacts {
  const isOpen = instruction?.op === "builtin" && !instruction.isFallback && instruction.args[0] instanceof Constant;
  return isOpen && instruction.site.command.optimiser?.(buildingBlocks) || {};
}

/** The first of the facts that is about calls written as this one is. */
export function applying<Fact extends ForCalls>(
  facts: readonly Fact[] | undefined,
  instruction: Instruction,
): Applied<Fact> | undefined {
  if (!facts || instruction.op !== "builtin" || instruction.written.some(({ isSpread }) => isSpread)) return undefined;
  const { written, args } = instruction;
  const isSwitch = (index: number): boolean => (written[index].parameter as Flag).isSwitch === true;
  // `--flag=$maybe` is not known to be on.
  const isUnsure = (index: number): boolean => {
    const operand = args[FIRST_ARGUMENT + index];
    return isSwitch(index) && !(operand instanceof Constant && operand.value === true);
  };
  for (const fact of facts) {
    const indexes = (fact.args ?? []).map((name) => written.findIndex(({ parameter }) => parameter.name === name));
    if (indexes.length !== written.length || indexes.some((index) => index < 0 || isUnsure(index))) continue;
    const values = indexes.filter((index) => !isSwitch(index)).map((index) => args[FIRST_ARGUMENT + index]);
    const constants = values.map((value) => value instanceof Constant ? value.value as Value : undefined);
    if (fact.when?.(...constants) ?? true) return { call: instruction, fact, values };
  }
}

/** The helper, or its twin for floats where those are all that the call has given. */
export function suitedTo({ site }: Call, helper: Helper): Helper {
  return callProfile(site.head).kinds === KINDS.float && helper.forFloats || helper;
}

export function hasFlags({ written }: Call): boolean {
  return written.some(({ parameter }) => "isSwitch" in parameter);
}
