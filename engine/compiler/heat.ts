// Decides when code is hot, which is when it is worth optimising. Unoptimised code counts how often each function and
// loop comes round. profiles.ts has what else it notes.
import type { Block } from "../analysis/mod.ts";
import type { Code, Engine, FunctionKind } from "../runtime/mod.ts";
import { lazy } from "../values/mod.ts";
import type { InstructionOf } from "./ir/ir.ts";
import { boundaryOf, type LoopBoundary } from "./ir/loop_boundary.ts";
import type { QuickEntry } from "./optimiser.ts";
import { kindSeen } from "./profiles.ts";

const optimiser = lazy("engine/compiler/optimiser.ts");

/** The words of `$env.NUTS_PASSES`: `none`, `eager`, or the name of a pass to leave out after a `-`. */
export function passSettings(engine: Engine): string[] {
  const setting = engine.envVariable("NUTS_PASSES");
  return typeof setting === "string" ? setting.split(/[\s,]+/) : [];
}

// Loading the passes and running them takes several milliseconds, which code must be likely to win back. It is hot
// after many turns, or sooner if its turns are slow, as they are where each copies a long list. So the turns whose
// number is a power of two are timed.
const HOT_TURNS = 1024;
const SLOW_TURNS_MS = 4;
/** The first time costs more, since the passes must load and warm up. A worker has no cache of their compiled code. */
const FIRST_SLOW_TURNS_MS = { main: 20, worker: 50 };
/** It is true of the thread, whichever engine has made it so. */
let arePassesLoaded = false;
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
  /** The last turn that was timed was slow. */
  #wasSlow = false;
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
    this.isHot = arePassesLoaded = true;
    if (maker === undefined || maker.isHot || maker.#hasHotClosure) return;
    const isRepeated = maker.#turns >= 2 * REPEATED;
    maker.#hasHotClosure = isRepeated || this.isSmall;
    if (!isRepeated) return;
    // The closure gets hot at its next look after all, if it is still being called then.
    this.isHot = false;
    maker.#nextLook = 0;
    // Where each turn of the maker is brief too, the same goes for the code that makes it.
    if (this.#turns < BRIEF * maker.#turns && maker.maker) maker.#heatUp();
  }

  protected endTurn(): void {
    if (this.#timed === undefined) return;
    const { from, started } = this.#timed;
    // No pass makes another program faster.
    const thread = this.engine.host.interrupt.isFinal ? "worker" : "main";
    const limit = arePassesLoaded ? SLOW_TURNS_MS : FIRST_SLOW_TURNS_MS[thread];
    const isSlow = (performance.now() - from) * this.#turns > limit && started === this.engine.running.started;
    // One slow turn may only have loaded a command, or met a collection.
    if (isSlow && this.#wasSlow && !this.isHot) this.#heatUp();
    this.#wasSlow = isSlow;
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

// Each entry belongs to the engine whose code is its key, and goes when that does.
const functions = new WeakMap<Code, FunctionProfile>();

export function functionProfile(engine: Engine, block: Block, kind: FunctionKind): FunctionProfile {
  const code = engine.code(block.id, kind);
  if (!functions.has(code)) functions.set(code, new FunctionProfile(engine, block, kind));
  return functions.get(code)!;
}
