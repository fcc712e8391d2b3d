// Turns the checked tree into JavaScript functions, one at a time, each at its first call. `lower/` makes the IR of
// `ir/` from the tree, and `emit/` writes that as JavaScript. Most code runs once or twice, and gets no more than that.
// A function or a loop that gets hot (profiles.ts) is compiled again, through `passes/` (optimiser.ts).
import { lazy } from "../base/mod.ts";
import type { Compiler } from "../runtime/mod.ts";
import { CountingEmitter } from "./emit/counting_emitter.ts";
import { lowerConstant, lowerFunction } from "./lower/function.ts";
import { Lowering } from "./lower/lowering.ts";
import { functionProfile } from "./heat.ts";

const stages = lazy("engine/compiler/stages.ts");

export const COMPILER: Compiler = {
  compileFunction(engine, block, kind) {
    const lowered = lowerFunction(new Lowering(engine), block, kind, "data");
    const profile = kind === "top" ? undefined : functionProfile(engine, block, kind);
    return new CountingEmitter(engine, lowered, profile).compile();
  },
  compileConstant: (engine, expression) =>
    new CountingEmitter(engine, lowerConstant(new Lowering(engine), expression), undefined).compile(),
  stagesOf: (engine, block, kind) => stages().stagesOf(engine, block, kind),
};
