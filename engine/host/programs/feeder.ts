import { checkInterrupt, concatBytes } from "../../values/mod.ts";
import type { ProgramSystem } from "./system.ts";

/** How long a feeder works before the program's output gets a turn. */
const TURN_MS = 1;
const LONGEST_PAUSE_MS = 25;
const BATCH_BYTES = 65_536;
/** Chunks go out one by one, since the next may be long in coming, until this many have come without a pause. */
const BURST = 1024;

/** Moves lazy bytes into a program's standard input, a little at a time, and never blocks on the pipe. */
export class Feeder {
  /** The feeders that are waiting on their sources at this moment, innermost last. */
  static readonly pulling: Feeder[] = [];

  #queue: Uint8Array[] = [];
  #queuedBytes = 0;
  #source: Iterator<Uint8Array> | undefined;
  #closesWhenEmpty = false;
  #burst = 0;

  constructor(private readonly system: ProgramSystem, public pipe: number | undefined) {}

  /** Sends all of `chunks`, and then closes the pipe. */
  takeFrom(chunks: Iterable<Uint8Array>): void {
    this.#source = chunks[Symbol.iterator]();
    this.#closesWhenEmpty = true;
  }

  #add(bytes: Uint8Array): void {
    if (this.pipe === undefined || bytes.length === 0) return;
    this.#queue.push(bytes);
    this.#queuedBytes += bytes.length;
  }

  /** Whether bytes are waiting for room in the pipe. */
  get isBlocked(): boolean {
    return this.#queuedBytes > 0;
  }

  /** Works for one turn, and gives the milliseconds that the caller may wait before the next. */
  advance(): number {
    const start = performance.now();
    let spent = 0;
    this.flush();
    while (this.#source && !this.isBlocked && spent < TURN_MS) {
      do {
        this.#pull();
        spent = performance.now() - start;
      } while (this.#source && ++this.#burst > BURST && this.#queuedBytes < BATCH_BYTES && spent < TURN_MS);
      this.flush();
    }
    if (spent > LONGEST_PAUSE_MS) this.#burst = 0;
    if (!this.#source && !this.isBlocked && this.#closesWhenEmpty) this.close();
    if (!this.#source || this.isBlocked) return Infinity;
    // A slow source may block for long, so the program first gets a moment to answer what it has been sent.
    return Math.min(Math.floor(spent / 8), LONGEST_PAUSE_MS);
  }

  /** Writes as much of the queue as the pipe takes. */
  flush(): void {
    while (this.pipe !== undefined && this.isBlocked) {
      const bytes = concatBytes(this.#queue);
      const count = this.system.write(this.pipe, bytes.subarray(0, BATCH_BYTES));
      if (count < 0) return this.close();
      this.#queuedBytes -= count;
      this.#queue = this.isBlocked ? [bytes.subarray(count)] : [];
      if (count < BATCH_BYTES) return;
    }
  }

  close(): void {
    const source = this.#source;
    if (this.pipe !== undefined) this.system.close(this.pipe);
    this.pipe = this.#source = undefined;
    this.#queue = [];
    this.#queuedBytes = 0;
    if (!Feeder.pulling.includes(this)) source?.return?.();
  }

  #pull(): void {
    const source = this.#source!;
    Feeder.pulling.push(this);
    try {
      checkInterrupt();
      const step = source.next();
      if (step.done) this.#source = undefined;
      else this.#add(step.value);
    } catch (thrown) {
      this.close();
      throw thrown;
    } finally {
      Feeder.pulling.pop();
    }
  }
}
