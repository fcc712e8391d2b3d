// Finds, in unoptimised code, the places from which the rest of a pipeline could run as one loop if its input turned
// out to be long. ../long_pipelines.ts makes that loop.
import type { Engine } from "../../runtime/mod.ts";
import { inMemory, isList, lazy, type Output } from "../../values/mod.ts";
import type { Instruction, Local, Operand } from "../ir/ir.ts";
import { localOf } from "../ir/walk.ts";
import { passSettings } from "../heat.ts";

const longPipelines = lazy("engine/compiler/long_pipelines.ts");

/** With fewer items than this, the loop would not win back the time that it takes to make. */
const LONG = 20_000;

/** What may stand between two stages, or after the last. */
const BETWEEN_STAGES: readonly Instruction["op"][] = ["closure", "list", "record", "excuse"];

export class PipelineRest {
  /** The locals that it reads from the code before it. */
  readonly inputs: readonly Local[];
  readonly #least: number;
  #fused: ((...inputs: unknown[]) => Output) | null | undefined;

  private constructor(
    private readonly engine: Engine,
    readonly instructions: readonly Instruction[],
    /** The input of its first stage. */
    readonly source: Operand,
  ) {
    const read = new Set(instructions.flatMap(({ args }) => args.flatMap((arg) => localOf(arg) ?? [])));
    this.inputs = [...read.difference(new Set(instructions.map(({ result }) => result)))];
    this.#least = passSettings(engine).includes("eager") ? 2 : LONG;
  }

  /** The rest from `start` on, if a stage or its closure begins there. It ends where its result is first used. */
  static from(engine: Engine, body: readonly Instruction[], start: number): PipelineRest | undefined {
    let last = body[start].op === "closure" ? start + 1 : start;
    const first = body[last];
    if (first?.op !== "builtin" || !first.site.command.optimiser || body[start - 1]?.op === "closure") return undefined;
    for (let index = last + 1; index < body.length; index++) {
      const { op, args } = body[index];
      if (BETWEEN_STAGES.includes(op)) continue;
      const isEnd = op === "finish" || op === "drain";
      if (!isEnd && op !== "builtin" || args[isEnd ? 0 : 1] !== body[last].result) break;
      last = index;
      if (isEnd) break;
    }
    const instructions = body.slice(start, last + 1);
    const hasClosure = instructions.some(({ op }) => op === "closure");
    return hasClosure && localOf(first.args[1]) !== body[start].result
      ? new PipelineRest(engine, instructions, first.args[1])
      : undefined;
  }

  /** Undefined if the instructions must run as they were written. */
  run(source: unknown, ...inputs: unknown[]): Output | undefined {
    const items = inMemory(source);
    if (items === undefined || (isList(items) ? items.length : items.intCount ?? 0) < this.#least) return undefined;
    if (this.#fused === undefined) {
      this.#fused = longPipelines().fusedPipeline(this.engine, this.instructions, this.inputs);
    }
    return this.#fused?.(...inputs);
  }
}
