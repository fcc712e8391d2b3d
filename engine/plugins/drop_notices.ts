// Telling a plugin that the shell is done with a custom value, so that it can free what stands behind it: a dataframe,
// say. JavaScript has no destructors, and its finalizers need an event loop, so each such value is held by a `WeakRef`.
// Now and then the shell collects garbage, and sends `Dropped` for each reference that has become empty.
import type { Host } from "../host/mod.ts";
import { BetweenLines } from "../runtime/mod.ts";
import { NO_SPAN } from "../values/mod.ts";
import { PluginCall } from "./plugin_call.ts";
import type { PluginProcess } from "./plugin_process.ts";
import { Plugins } from "./plugins.ts";
import type { Wire } from "./protocol/wire.ts";

/** While code runs, a collection is put off until this many times its expected length has passed. */
const WORK_PER_COLLECTION = 20;
/** What the first collection is assumed to take, so that a short script makes none. */
const FIRST_COLLECTION_MS = 40;
/** About how fast a collection gets through rows that are alive. */
const COLLECTED_BYTES_PER_MS = 250_000;
/** After a line at the prompt, a collection this short is made without waiting for its turn. */
const UNNOTICED_MS = 50;

/** This thread's copy of a value whose plugin wants to hear when it is gone. */
export interface WatchedCopy {
  readonly process: PluginProcess;
  /** Makes the call that tells the plugin. */
  readonly notice: () => Wire;
  /** The value's number in the process's `CopyCounts`, once it has been sent to another thread. */
  sharedAs?: number;
}

export class DropNotices {
  readonly #watched = new Map<WeakRef<object>, WatchedCopy>();
  #collectedAt = performance.now();
  /** What the last collection took, and what the next is expected to. */
  #lastMs = FIRST_COLLECTION_MS;
  #collectionMs = FIRST_COLLECTION_MS;
  /** The bytes that the last collection left. */
  #heapAfter = 0;

  constructor(private readonly host: Host) {}

  watch(value: object, copy: WatchedCopy): void {
    this.#watched.set(new WeakRef(value), copy);
    if (this.#watched.size === 1) this.host.use(BetweenLines).chores.add(this.#chore);
  }

  /** Like `send`, unless collecting would take more than its share of the time. */
  sendIfDue(): void {
    const affordableMs = (performance.now() - this.#collectedAt) / WORK_PER_COLLECTION;
    if (affordableMs < this.#collectionMs || this.#watched.size === 0) return;
    // The last collection says little of the next if a large table has been built since.
    const grownBy = this.host.platform.process.memory().heapUsed - this.#heapAfter;
    this.#collectionMs = this.#lastMs + Math.max(grownBy, 0) / COLLECTED_BYTES_PER_MS;
    if (affordableMs >= this.#collectionMs) this.send();
  }

  /** Tells the plugins of every value that is gone. */
  send(): void {
    if (this.#watched.size === 0) return;
    const started = performance.now();
    this.host.platform.process.collectGarbage();
    this.#collectedAt = performance.now();
    this.#collectionMs = this.#lastMs = this.#collectedAt - started;
    this.#heapAfter = this.host.platform.process.memory().heapUsed;
    const gone = [...this.#watched].filter(([reference]) => !reference.deref());
    for (const [process, copies] of Map.groupBy(gone, ([, copy]) => copy.process)) {
      const connection = this.host.use(Plugins).useAgain(process);
      // An open call may still be working on a value that the shell has let go of.
      if (!connection?.hasOpenCall) {
        for (const [reference, { notice, sharedAs }] of copies) {
          this.#watched.delete(reference);
          if (!connection || (sharedAs !== undefined && !process.copies.removeLast(sharedAs))) continue;
          process.add("users", 1);
          new PluginCall(connection, NO_SPAN).tell(notice());
        }
      }
      connection?.flush();
      connection?.process.release();
    }
  }

  readonly #chore = (isUnhurried: boolean = false): void => {
    if (isUnhurried || this.#collectionMs < UNNOTICED_MS) this.send();
    else this.sendIfDue();
    if (this.#watched.size === 0) this.host.use(BetweenLines).chores.delete(this.#chore);
  };
}
