// The workers. They all take their tasks from one queue, and whichever thread sees tasks waiting with no worker free
// starts another. So tasks never wait on each other, and a burst of short ones starts few workers.
import type { Guard, Host } from "../host/mod.ts";
import { type Interrupt, IS_WINDOWS, type LazyPath } from "../values/mod.ts";
import { Channel, type Message } from "./channel.ts";
import { Root, type SharedHeap } from "./shared_heap.ts";

/** The one message that a worker receives. */
export interface WorkerSetup {
  readonly buffer: SharedArrayBuffer;
  readonly guard: Guard["portable"];
  readonly platform: unknown;
}

export const CORES: number = navigator.hardwareConcurrency;

/** Starting a worker holds up the thread that does it, so the new workers share that work. */
const MOST_STARTED_AT_ONCE = 2;
const MOST_STARTING = Math.max(4, CORES);
/** How long a worker beyond one for each core stays without a task. */
const RETIREMENT_MS = 5000;
const LONGEST_START_MS = 2000;

// Where each field of a worker's record lies in the shared heap, counted from its address.
const INTERRUPT = 0;
const TASK = 1;
const NEXT_WORKER = 2;
const WORKER_WORDS = 3;

/** One thread's view of the pool. */
export class Pool {
  readonly #tasks: Channel;
  readonly #started: Worker[] = [];

  constructor(private readonly heap: SharedHeap, private readonly host: Host) {
    this.#tasks = Channel.at(heap, Root.tasks);
  }

  newTaskId(): number {
    return this.heap.locked(() => ++this.heap.words[Root.lastId]);
  }

  /** Has `copies` workers each run the task. A new worker starts with `workerModule`. */
  submit(id: number, task: Uint8Array, copies: number, workerModule: LazyPath): void {
    for (let copy = 0; copy < copies; copy++) this.#tasks.put(task, id);
    this.#grow(workerModule);
  }

  /** Drops the copies of a task that have not begun. */
  withdraw(id: number): void {
    while (this.#tasks.poll(id));
  }

  /** Stops a task as Ctrl-C would. */
  interrupt(id: number): void {
    this.heap.locked(() => {
      this.withdraw(id);
      for (const worker of this.#workersOf(id)) Atomics.store(this.heap.words, worker + INTERRUPT, 1);
    });
  }

  /** Whether a task has been told to stop, and has yet to. */
  isInterrupted(id: number): boolean {
    return this.heap.locked(() => this.#workersOf(id).some((worker) => this.heap.words[worker + INTERRUPT] !== 0));
  }

  #workersOf(id: number): number[] {
    const { words } = this.heap;
    const workers: number[] = [];
    for (let worker = words[Root.workers]; worker !== 0; worker = words[worker + NEXT_WORKER]) {
      if (words[worker + TASK] === id) workers.push(worker);
    }
    return workers;
  }

  /** Sets a new worker up, and has it end with the pool. */
  adopt(worker: Worker): void {
    const { guard, platform } = this.host;
    worker.postMessage(
      { buffer: this.heap.buffer, guard: guard.portable, platform: platform.threads.share() } satisfies WorkerSetup,
    );
    this.#started.push(worker);
  }

  /** Ends the workers that this thread started, and so those that they did. */
  close(): void {
    // On Windows a process may hang if it exits while a thread is starting. Nothing announces a start, so this looks often.
    const deadline = performance.now() + LONGEST_START_MS;
    for (
      let count;
      IS_WINDOWS && (count = this.heap.words[Root.startingWorkers]) > 0 && performance.now() < deadline;
    ) {
      Atomics.wait(this.heap.words, Root.startingWorkers, count, 2);
    }
    for (const worker of this.#started.splice(0)) worker.terminate();
  }

  /** Makes this thread a worker. `tidy` runs after each task. It returns when the pool has more workers than it needs. */
  work(workerModule: LazyPath, interrupt: Interrupt, run: (task: Uint8Array) => void, tidy: () => void): void {
    const { heap, heap: { words } } = this;
    const worker = heap.locked(() => {
      const address = heap.reserve(WORKER_WORDS);
      words[address + NEXT_WORKER] = words[Root.workers];
      words[Root.startingWorkers]--;
      words[Root.idleWorkers]++;
      return words[Root.workers] = address;
    });
    interrupt.flag = new Int32Array(heap.buffer, (worker + INTERRUPT) * 4, 1);
    for (;;) {
      const task = this.#tasks.until(() => this.#claim(worker), RETIREMENT_MS, Infinity);
      if (!task && this.#retires()) return;
      if (!task) continue;
      this.#grow(workerModule);
      run(task.bytes);
      heap.locked(() => {
        words[worker + TASK] = words[worker + INTERRUPT] = 0;
        words[Root.idleWorkers]++;
      });
      tidy();
    }
  }

  #claim(worker: number): Message | undefined {
    return this.heap.locked(() => {
      const task = this.#tasks.poll();
      if (!task) return undefined;
      this.heap.words[worker + TASK] = task.tag;
      this.heap.words[Root.idleWorkers]--;
      return task;
    });
  }

  #retires(): boolean {
    const { words } = this.heap;
    // The workers that a worker has started would end with it.
    if (this.#started.length > 0) return false;
    return this.heap.locked(() => {
      const isSpare = words[Root.idleWorkers] - this.#tasks.size > CORES;
      if (isSpare) words[Root.idleWorkers]--;
      return isSpare;
    });
  }

  #grow(workerModule: LazyPath): void {
    const { words } = this.heap;
    const wanted = this.heap.locked(() => {
      const starting = words[Root.startingWorkers];
      const unserved = this.#tasks.size - words[Root.idleWorkers] - starting;
      const count = Math.max(0, Math.min(unserved, MOST_STARTING - starting, MOST_STARTED_AT_ONCE));
      words[Root.startingWorkers] += count;
      return count;
    });
    for (let count = 0; count < wanted; count++) this.adopt(this.host.platform.threads.startWorker(workerModule));
  }
}
