// A pipeline such as `1..1_000_000 | each { … } | math sum` may run only once, so the code around it never gets hot.
// But its input shows beforehand that it will be long. Its stages are then made into one loop, in unoptimised code,
// which gets hot after its first turns as any other loop does.
import type { Engine, Helper } from "../runtime/mod.ts";
import { boxPlain, unbox, type Unboxed } from "../runtime/quick/mod.ts";
import { type Held, type Output, plain } from "../values/mod.ts";
import { CountingEmitter } from "./emit/counting_emitter.ts";
import type { Instruction, Local } from "./ir/ir.ts";
import { replacingLocal } from "./ir/walk.ts";
import { Lowering } from "./lower/lowering.ts";
import { collectInCalls } from "./passes/collected_calls.ts";
import { fuseStages } from "./passes/fusion.ts";
import { passSettings } from "./heat.ts";

/** The instructions as a function of their `inputs`, which gives the last one's result. Null if none can be fused. */
export function fusedPipeline(
  engine: Engine,
  instructions: readonly Instruction[],
  inputs: readonly Local[],
): ((...inputs: unknown[]) => Output) | null {
  if (passSettings(engine).some((word) => word === "none" || word === "-fusion") || engine.tracer) return null;
  const b = new Lowering(engine);
  const locals = new Map<Local, Local>();
  const localFor = (old: Local): Local => locals.getOrInsertComputed(old, () => b.local(old.type));
  const parameters = inputs.map(localFor);
  const body = b.nested(() => {
    for (const each of instructions) {
      b.add(each, each.args.map((arg) => replacingLocal(arg, localFor)), each.result && localFor(each.result));
    }
    const { result } = instructions.at(-1)!;
    b.add({ op: "return" }, [result ? localFor(result) : null]);
  });
  const fn = { parameters, body, gives: "plain" as const };
  collectInCalls(fn);
  return fuseStages(fn, b) ? new FusedEmitter(engine, fn, undefined).compile() : null;
}

/** It also writes what only `fusion` makes, in the simplest way. */
class FusedEmitter extends CountingEmitter {
  protected override offersPipelines = false;

  protected override emit(instruction: Instruction): void {
    const { op, args } = instruction;
    if (op === "put") this.line(`${this.read(args[0])}.push(${this.read(args[2])});`);
    else if (op !== "trim") super.emit(instruction);
  }

  protected override expression(instruction: Instruction): string {
    if (instruction.op === "room") return "[]";
    if (instruction.op !== "call") return super.expression(instruction);
    return this.call(onPlainValues(instruction.helper), this.readAll(instruction.args));
  }
}

function onPlainValues({ run, takes, gives }: Helper): Helper["run"] {
  if (!takes && !gives) return run;
  return (...args: Held[]): unknown => {
    const converted = args.map((arg, index) => takes?.[index] === "int" ? unbox(arg) : arg);
    const result = (run as (...args: Unboxed[]) => Unboxed)(...converted);
    return gives === "int" ? boxPlain(result) : plain(result);
  };
}
