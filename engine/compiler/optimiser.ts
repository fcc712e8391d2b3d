// Compiles hot code again, through the passes. It loads, with them, only when some code first gets hot.
import { type Block, parametersOf } from "../analysis/mod.ts";
import {
  Cursor,
  type Engine,
  type Form,
  type Frame,
  type FunctionKind,
  type Outputs,
  type QuickRun,
} from "../runtime/mod.ts";
import { boxPlain, unbox, type Unboxed } from "../runtime/quick/mod.ts";
import { type Held, type List, type Output, plain } from "../values/mod.ts";
import { QuickEmitter } from "./emit/quick_emitter.ts";
import { type Instruction, type IrFunction, Local, Property } from "./ir/ir.ts";
import { replacingLocal } from "./ir/walk.ts";
import { lowerFunction } from "./lower/function.ts";
import { Lowering } from "./lower/lowering.ts";
import { runPasses } from "./passes/list.ts";
import { type FunctionProfile, functionProfile, type LoopProfile, type LoopState, passSettings } from "./heat.ts";
import { KINDS, kindSeen } from "./profiles.ts";

/**
 * The way into a function for optimised code that wants its result as a value. The forms of its arguments and of its
 * result are settled when the first caller is compiled. Until the function is hot itself, `run` converts, and calls it.
 */
export interface QuickEntry {
  readonly takes: readonly Form[];
  readonly gives: Form;
  run: QuickRun;
  /** For a result that may be a stream. Its arguments and its result are `held`. */
  stream: QuickStream;
}

type QuickStream = (...args: Parameters<QuickRun>) => Output | Held;

/** Where the arguments begin, after the frame, the captures, the input and the outputs. */
const FIRST_PARAMETER = 4;

export function entryOf(engine: Engine, block: Block, kind: FunctionKind): QuickEntry {
  const profile = functionProfile(engine, block, kind);
  if (profile.entry) return profile.entry;
  // A closure's callers do not know which closure they call, so all closures take the same forms.
  const formFor = (kinds: number | undefined, isDeclaredInt: boolean): Form =>
    kind === "command" && (kinds ? kinds === KINDS.int : isDeclaredInt) ? "int" : "held";
  const { signature } = block.callable!;
  const takes = parametersOf(signature).map((parameter, index) =>
    formFor(profile.parameters[index], parameter.shape.kind === "int" && parameter !== signature.rest)
  );
  const gives = formFor(profile.result, false);
  // Only a hot closure is given drafts as captures, so these two get none.
  const code = engine.code(block.id, kind);
  const run = (
    frame: Frame,
    captures: readonly Held[],
    input: Output | Held | undefined,
    outputs: Outputs,
    ...args: Unboxed[]
  ) => {
    const { mark } = engine.running;
    const values = args.map((arg, index) => takes[index] === "int" ? boxPlain(arg) : plain(arg as Held));
    const result = engine.running.finished(code.run(frame, captures as List, plain(input), outputs, ...values), mark);
    return (gives === "int" ? unbox(result) : result) as Held;
  };
  const stream: QuickStream = (frame, captures, input, outputs, ...args) =>
    code.run(frame, captures as List, plain(input), outputs, ...args.map((arg) => plain(arg)));
  return profile.entry = { takes, gives, run, stream };
}

/** Each of the function's two ways in is compiled when it is next used. */
export function optimiseFunction(engine: Engine, profile: FunctionProfile): void {
  const { block, kind } = profile;
  const [code, entry] = [engine.code(block.id, kind), entryOf(engine, block, kind)];
  profile.isOptimised = true;
  const compile = <Compiled>(quickly: boolean): Compiled => {
    const b = new Lowering(engine);
    return optimised(b, lowerProfiled(b, profile, quickly ? entry : undefined)).compile();
  };
  entry.stream = (...args) => (entry.stream = compile<QuickStream>(false))(...args);
  code.run = (...args) => plain(entry.stream(...args));
  const first: QuickRun = entry.run = (...args) => {
    if (entry.run === first) entry.run = compile<QuickRun>(true);
    if (code.quick) code.quick = entry.run;
    return entry.run(...args);
  };
  if (kind === "closure") code.quick = first;
  else {
    code.collecting = (frame, captures, input, outputs, ...args) => {
      const passed = args.map((arg, index) => entry.takes[index] === "int" ? unbox(arg) as Held : arg);
      const result = entry.run(frame, captures, input, outputs, ...passed);
      return entry.gives === "int" ? boxPlain(result) : plain(result);
    };
  }
}

function lowerProfiled(b: Lowering, profile: FunctionProfile, entry: QuickEntry | undefined): IrFunction {
  const fn = lowerFunction(b, profile.block, profile.kind, entry ? "value" : "data");
  parametersOf(profile.block.callable!.signature).forEach(({ variable }, index) => {
    b.variable(variable!).expectsInt = entry?.takes[index] === "int";
    fn.parameters[FIRST_PARAMETER + index].form = entry?.takes[index] ?? "held";
  });
  fn.parameters[2].form = "held";
  if (profile.kind === "closure") fn.parameters[1].form = "held";
  return { ...fn, gives: entry?.gives ?? "held" };
}

export function optimised(b: Lowering, fn: IrFunction, afterPass?: (name: string) => void): QuickEmitter {
  runPasses(fn, b, passSettings(b.engine), afterPass);
  return new QuickEmitter(b.engine, fn);
}

/** The loop as a function of its state. `sample` is the state as it is now, which says what its locals may hold. */
export function optimiseLoop(engine: Engine, profile: LoopProfile, sample: LoopState): (state: LoopState) => void {
  const { loop, boundary: { shared, changed, exits } } = profile;
  const b = new Lowering(engine);
  const [state, end] = [b.local(), b.fresh()];
  const [locals, labels] = [new Map<Local, Local>(), new Map<number, number>()];
  const localFor = (old: Local): Local =>
    locals.getOrInsertComputed(old, () => new Local(b.fresh(), old.type, old.variable));
  const copyOf = (instruction: Instruction): Instruction[] => {
    const args = instruction.args.map((operand) => replacingLocal(operand, localFor));
    const exit = (exits as readonly Instruction[]).indexOf(instruction);
    if (exit >= 0) {
      return b.nested(() => {
        if (instruction.op === "return") b.add({ op: "store", name: "result" }, [state, args[0]]);
        b.add({ op: "store", name: "exit" }, [state, exit]);
        b.jump("break", end);
      });
    }
    if ("label" in instruction && !labels.has(instruction.label)) labels.set(instruction.label, b.fresh());
    const result = instruction.result && localFor(instruction.result);
    const blocks = instruction.blocks.map((block) => block.flatMap(copyOf));
    const label = "label" in instruction ? { label: labels.get(instruction.label)! } : {};
    return [{ ...instruction, ...label, args, result, blocks }];
  };
  const body = b.nested(() => {
    shared.forEach((local, index) => {
      b.copy(localFor(local), new Property(state, index));
      localFor(local).expectsInt = kindSeen(sample[index]) === KINDS.int;
    });
    const [copy] = copyOf({ ...loop, args: [] });
    const cursor = sample[shared.length];
    if (cursor instanceof Cursor) {
      copy.args = [new Property(state, shared.length)];
      copy.result!.expectsInt = cursor.list === undefined && cursor.position !== cursor.end;
    }
    b.finally(
      () => b.add({ op: "block", label: end }, [], undefined, [[copy]]),
      () => changed.forEach((local) => b.add({ op: "store", name: shared.indexOf(local) }, [state, localFor(local)])),
    );
  });
  return optimised(b, { parameters: [state], body, gives: "plain" }).compile();
}
