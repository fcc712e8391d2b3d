// The first code that a function gets: as it was lowered, with counters that say when it is worth optimising, and
// with notes on the kinds of value that it meets.
import type { Engine } from "../../runtime/mod.ts";
import type { Instruction, InstructionOf, IrFunction, Operand } from "../ir/ir.ts";
import { Uses } from "../ir/walk.ts";
import { callProfile, operatorProfile, pathProfile } from "../profiles.ts";
import { type FunctionProfile, functionProfile, type Heat, LoopProfile } from "../heat.ts";
import { Emitter } from "./emitter.ts";
import { PipelineRest } from "./pipeline_rest.ts";
import { spentLocals } from "./spent_locals.ts";

export class CountingEmitter extends Emitter {
  /** The function and the loops that this place lies in, as far as they are counted. */
  readonly #around: Heat[] = [];
  readonly #collected = new Set<Instruction>();
  #uses: Uses | undefined;
  protected offersPipelines: boolean = true;

  /** The top level has no profile, since it runs once. */
  constructor(engine: Engine, fn: IrFunction, private readonly profile: FunctionProfile | undefined) {
    super(engine, fn);
    if (!profile) return;
    this.#around.push(profile);
    this.line(`${this.constant(profile)}.enter(${this.readAll(fn.parameters.slice(4))});`);
  }

  /** Only a plugin can tell when a value is let go of, so temporaries are cleared only where there is one. */
  protected override emitAll(body: readonly Instruction[]): void {
    body.forEach(({ op, args }, index) => {
      if (op === "finish" && body[index - 1]?.result === args[0]) this.#collected.add(body[index - 1]);
    });
    if (this.engine.program.plugins.length === 0) return this.#emitFrom(body, 0, body.length);
    for (const [instruction, spent] of spentLocals(body, this.#uses ??= new Uses(this.fn.body))) {
      this.emit(instruction);
      for (const local of spent) this.assign(local, "undefined");
    }
  }

  /** Before each stage of a pipeline, it offers the rest to be run as one loop. */
  #emitFrom(body: readonly Instruction[], start: number, end: number): void {
    for (let index = start; index < end; index++) {
      const rest = this.offersPipelines ? PipelineRest.from(this.engine, body, index) : undefined;
      if (!rest) {
        this.emit(body[index]);
        continue;
      }
      const [{ result }, after] = [rest.instructions.at(-1)!, index + rest.instructions.length];
      const run = `${this.constant(rest)}.run(${this.readAll([rest.source, ...rest.inputs])})`;
      this.braces(`if ((${result ? this.name(result) : this.scratch()} = ${run}) === undefined)`, () => {
        this.emit(body[index]);
        this.#emitFrom(body, index + 1, after);
      });
      index = after - 1;
    }
  }

  protected override returned(result: Operand): string {
    return this.profile ? `${this.constant(this.profile)}.leave(${this.read(result)})` : this.read(result);
  }

  protected override emit(instruction: Instruction): void {
    const { engine } = this;
    const counted = this.#around.at(-1);
    if (counted && instruction.op === "closure") {
      functionProfile(engine, engine.program.blocks[instruction.block], "closure").maker = counted;
    }
    if (!counted || instruction.op !== "builtin" || !instruction.site.command.optimiser) return super.emit(instruction);
    const profile = this.constant(callProfile(instruction.site.head));
    if (instruction.written.length > 0) this.line(`${profile}.noteInput(${this.read(instruction.args[1])});`);
    this.assign(instruction.result, `${profile}.noted(${this.expression(instruction)})`);
  }

  /** A result that is wanted as a value comes from a hot command's own way for that, which can skip making a stream. */
  protected override emitCommand(call: InstructionOf<"command">): void {
    if (!this.#collected.has(call)) return super.emitCommand(call);
    const code = this.constant(this.engine.code(call.block, "command"));
    this.assign(call.result, `(${code}.collecting ?? ${code}.run)(${this.readAll(call.args)})`);
  }

  protected override expression(instruction: Instruction): string {
    if (this.#around.length === 0) return super.expression(instruction);
    if (instruction.op === "path") {
      return `${this.constant(pathProfile(instruction.members))}.noted(${super.expression(instruction)})`;
    }
    if (instruction.op !== "operator" || instruction.mode) return super.expression(instruction);
    const profile = operatorProfile(instruction.operator, instruction.span);
    return `${this.constant(profile)}.apply(${this.readAll(instruction.args)})`;
  }

  /** A loop that has got hot hands its locals to optimised code, which runs the turns that are left. */
  protected override emitLoop(loop: InstructionOf<"loop" | "iterate">): void {
    const profile = new LoopProfile(this.engine, loop);
    const { shared, changed, exits } = profile.boundary;
    this.#around.push(profile);
    super.emitLoop(loop, (cursor) =>
      this.braces(`if (${this.constant(profile)}.tick())`, () => {
        this.line(`const state = [${this.readAll(shared)}${shared.length > 0 ? ", " : ""}${cursor}];`);
        this.line(`try { ${this.constant(profile)}.resume(state); }`);
        this.braces("finally", () => changed.forEach((local) => this.assign(local, `state[${shared.indexOf(local)}]`)));
        exits.forEach((exit, index) => {
          const leave = exit.op === "return" ? "return state.result" : `${exit.op} L${exit.label}`;
          this.line(`if (state.exit === ${index}) ${leave};`);
        });
        this.line("break;");
      }));
    this.#around.pop();
  }
}
