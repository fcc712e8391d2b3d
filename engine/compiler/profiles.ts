// What unoptimised code notes as it runs: how often each function and loop comes round, and which kinds of value
// reach its parameters and operators. The first decides when to optimise, and the second what to optimise for.
import type { Block } from "../analysis/mod.ts";
import { type Code, type Engine, type FunctionKind, OPERATIONS } from "../runtime/mod.ts";
import {
  isColumnar,
  isList,
  lazy,
  type Member,
  type Operation,
  type Operator,
  Rec,
  type Shape,
  type Span,
  type Value,
} from "../values/mod.ts";
import type { InstructionOf } from "./ir/ir.ts";
import { boundaryOf, type LoopBoundary } from "./ir/loop_boundary.ts";
import type { QuickEntry } from "./optimiser.ts";

export const optimiser = lazy("engine/compiler/optimiser.ts");

/** A set of kinds is a sum of these. A wide int is one that a JavaScript number cannot hold exactly. */
export const KINDS = { int: 1, wideInt: 2, float: 4, string: 8, other: 16 } as const;

export function kindSeen(value: unknown): number {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? KINDS.int : KINDS.wideInt;
  return typeof value === "number" ? KINDS.float : typeof value === "string" ? KINDS.string : KINDS.other;
}

/** The words of `$env.NUTS_PASSES`: `none`, `eager`, or the name of a pass to leave out after a `-`. */
export function passSettings(engine: Engine): string[] {
  const setting = engine.envVariable("NUTS_PASSES");
  return typeof setting === "string" ? setting.split(/[\s,]+/) : [];
}

// Loading the passes and running them takes several milliseconds, which code must be likely to win back. It is hot
// after many turns, or sooner if its turns are slow, as they are where each copies a long list. So the turns whose
// number is a power of two are timed.
const HOT_TURNS = 1024;
const SLOW_TURNS_MS = 8;
/** Below this many calls of a closure in each turn, its maker's own cost still counts. */
const BRIEF = 16;

/** From this many turns on, code is taken to be coming round again. */
const REPEATED = 4;
/** In bytes of source. Calling a longer closure costs little beside running it. */
const SMALL_CLOSURE = 400;

export abstract class Heat {
  /** For a closure, the function or the loop whose code makes it. */
  maker: Heat | undefined;
  isHot: boolean = false;
  #turns = 0;
  #nextLook = 2;
  /** A closure that it makes is hot. */
  #hasHotClosure = false;
  /** For the turn that is being timed: when it began, and how many programs had been started by then. */
  #timed: { readonly from: number; readonly started: number } | undefined;

  constructor(protected readonly engine: Engine, private readonly isSmall: boolean = false) {}

  protected beginTurn(): void {
    if (++this.#turns < this.#nextLook) return;
    const settings = passSettings(this.engine);
    const isOff = settings.includes("none") || this.engine.tracer !== undefined;
    this.#nextLook = isOff ? Infinity : this.#turns * 2;
    if (isOff) return;
    if (settings.includes("eager") || this.#hasHotClosure && this.#turns >= REPEATED) this.isHot = true;
    else if (this.#turns >= HOT_TURNS) this.#heatUp();
    else this.#timed = { from: performance.now(), started: this.engine.running.started };
  }

  /**
   * A closure runs fastest when it is written into the code that makes it, as the body of `$xs | each { … }` becomes
   * that of a loop. So if that code keeps coming round, it is optimised in the closure's place.
   */
  #heatUp(): void {
    const { maker } = this;
    if (maker === undefined || maker.isHot || maker.#hasHotClosure) return void (this.isHot = true);
    const isRepeated = maker.#turns >= 2 * REPEATED;
    maker.#hasHotClosure = isRepeated || this.isSmall;
    this.isHot = !isRepeated;
    if (!isRepeated) return;
    maker.#nextLook = 0;
    // Where each turn of the maker is brief too, the same goes for the code that makes it.
    if (this.#turns < BRIEF * maker.#turns && maker.maker) maker.#heatUp();
  }

  protected endTurn(): void {
    if (this.#timed === undefined) return;
    const { from, started } = this.#timed;
    // No pass makes another program faster.
    const isSlow = (performance.now() - from) * this.#turns > SLOW_TURNS_MS && started === this.engine.running.started;
    if (isSlow && !this.isHot) this.#heatUp();
    this.#timed = undefined;
  }
}

export class FunctionProfile extends Heat {
  /** The kinds that each parameter has had, and those of the results. */
  readonly parameters: number[] = [];
  result: number = 0;
  /** How optimised code calls it. The optimiser makes this when it first needs it. */
  entry: QuickEntry | undefined;
  isOptimised: boolean = false;

  constructor(engine: Engine, readonly block: Block, readonly kind: FunctionKind) {
    super(engine, block.span.end - block.span.start <= SMALL_CLOSURE);
  }

  /** This call goes on as it is. Once the function is hot, later calls get optimised code. */
  enter(...args: unknown[]): void {
    for (let index = 0; index < args.length; index++) this.parameters[index] |= kindSeen(args[index]);
    this.beginTurn();
    if (this.isHot && !this.isOptimised) optimiser().optimiseFunction(this.engine, this);
  }

  leave(result: unknown): unknown {
    this.result |= kindSeen(result);
    this.endTurn();
    return result;
  }
}

/** The shared locals of a loop and then its cursor. `exit` says which of the loop's exits it took, if any. */
export type LoopState = unknown[] & { exit?: number; result?: unknown };

export class LoopProfile extends Heat {
  readonly boundary: LoopBoundary;
  #optimised: ((state: LoopState) => void) | undefined;

  constructor(engine: Engine, readonly loop: InstructionOf<"loop" | "iterate">) {
    super(engine);
    this.boundary = boundaryOf(loop);
  }

  tick(): boolean {
    this.endTurn();
    if (!this.isHot) this.beginTurn();
    return this.isHot;
  }

  resume(state: LoopState): void {
    (this.#optimised ??= optimiser().optimiseLoop(this.engine, this, state))(state);
  }
}

export class OperatorProfile {
  left: number = 0;
  right: number = 0;
  result: number = 0;

  constructor(private readonly operation: Operation, private readonly span: Span) {}

  apply(left: Value, right: Value): Value {
    this.left |= kindSeen(left);
    this.right |= kindSeen(right);
    const result = this.operation(left, right, this.span);
    this.result |= kindSeen(result);
    return result;
  }
}

/** The kinds of value that one place in the code has given. Ints of all sizes count as one kind here. */
export class ResultProfile {
  kinds: number = 0;

  noted(result: unknown): unknown {
    this.kinds |= typeof result === "bigint" ? KINDS.int : kindSeen(result);
    return result;
  }
}

/** What one call of a built-in command has been given, and what it has given. */
export class CallProfile extends ResultProfile {
  /** The shape of the records in its input, alone or as the rows of a list. Null once there have been several. */
  shape: Shape | null | undefined;
  hasSeenRecord: boolean = false;
  hasSeenOther: boolean = false;

  noteInput(input: unknown): void {
    if (input instanceof Rec) this.hasSeenRecord = true;
    else this.hasSeenOther = true;
    const record = isList(input) && !isColumnar(input) ? input[0] : input;
    if (!(record instanceof Rec)) return;
    this.shape = this.shape === undefined || this.shape === record.cellShape ? record.cellShape ?? null : null;
  }
}

// Each entry belongs to the engine whose tree or code is its key, and goes when that does.
const operators = new WeakMap<Span, OperatorProfile>();
const calls = new WeakMap<Span, CallProfile>();
const paths = new WeakMap<readonly Member[], ResultProfile>();
const functions = new WeakMap<Code, FunctionProfile>();

/** An operator is known by its span, so that its notes are found again when its code is lowered anew. */
export function operatorProfile(operator: Operator, span: Span): OperatorProfile {
  if (!operators.has(span)) operators.set(span, new OperatorProfile(OPERATIONS[operator], span));
  return operators.get(span)!;
}

/** A call is known by the span of its command's name. */
export function callProfile(head: Span): CallProfile {
  return calls.getOrInsertComputed(head, () => new CallProfile());
}

export function pathProfile(members: readonly Member[]): ResultProfile {
  return paths.getOrInsertComputed(members, () => new ResultProfile());
}

export function functionProfile(engine: Engine, block: Block, kind: FunctionKind): FunctionProfile {
  const code = engine.code(block.id, kind);
  if (!functions.has(code)) functions.set(code, new FunctionProfile(engine, block, kind));
  return functions.get(code)!;
}
