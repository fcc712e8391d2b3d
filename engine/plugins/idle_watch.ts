import type { Host } from "../host/mod.ts";
import { Threads } from "../threads/threads.ts";
import { interrupt } from "../values/mod.ts";
import type { TableEntry } from "./process_table.ts";

const DELAY_MS = 2000;
/** The clock is read at one check in so many. */
const CHECKS_PER_LOOK = 8;
/** After this many checks, being called at each has cost about as much as starting the thread would. */
const MOST_CHECKS = 500_000;

/**
 * Has a thread stop a process once it is idle. Starting one takes longer than most calls, so a shell with no terminal puts that off
 * until it has run for a while, which it notices wherever it looks for Ctrl-C.
 */
export class IdleWatch {
  #hasStarted = false;

  constructor(private readonly entry: TableEntry, private readonly host: Host) {
    // The prompt, a job and an embedded shell may wait for long without a check for Ctrl-C, so they cannot put it off.
    if (interrupt.isFinal || host.stdio.isTerminal("stdin")) this.#start();
    else this.#startLater();
  }

  /** Starts the thread at once if the plugin's idle limit is too short to wait for it. */
  expect(idleLimitMs: number): void {
    if (idleLimitMs < DELAY_MS) this.#start();
  }

  #startLater(): void {
    const until = performance.now() + DELAY_MS;
    let other = interrupt.listen;
    let checks = 0;
    const listen = (): void => {
      other?.();
      const isDue = ++checks > MOST_CHECKS || (checks % CHECKS_PER_LOOK === 0 && performance.now() > until);
      if (this.#hasStarted || isDue) return this.#start();
      // The other listener may have asked to be called again.
      other = interrupt.listen;
      interrupt.listen = listen;
    };
    interrupt.listen = listen;
  }

  #start(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    const watcher = this.host.platform.threads.startWorker("engine/plugins/idle_thread.ts");
    this.host.use(Threads).pool.adopt(watcher);
    watcher.postMessage(this.entry);
  }
}
