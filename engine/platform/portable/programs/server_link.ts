import { IS_WINDOWS } from "../../../base/mod.ts";
import { startWorker } from "../start_worker.ts";
import { Line } from "./line.ts";
import type { Request, ServerMessage } from "./server.ts";

/** One thread's link to the server. The shell's first thread starts that, and the others are given its memory. */
export class ServerLink {
  readonly line: Line;
  readonly #server: Worker | undefined;

  constructor(shared: SharedArrayBuffer | undefined) {
    this.line = new Line(shared);
    if (shared) return;
    this.#server = startWorker("engine/platform/portable/programs/server.ts");
    this.#server.postMessage(this.line.memory satisfies ServerMessage);
    // Windows ends a process by killing its other threads wherever they are. One that is still starting may hold a lock
    // that the exit then waits for: under Wine, one short script in 25 never ended. So the server is first let start.
    if (IS_WINDOWS) addEventListener("unload", () => this.line.ask([["ping"] satisfies Request]));
  }

  /** It does not wait for the server to start. In those few milliseconds a signal still ends the process at once. */
  recordStopSignals(cell: Int32Array): void {
    this.#server?.postMessage(cell satisfies ServerMessage);
  }
}
