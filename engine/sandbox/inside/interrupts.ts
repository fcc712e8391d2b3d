import { startWorker } from "../../host/start_worker.ts";
import { interrupt } from "../../values/mod.ts";

/** A script that ends within both of these is spared the thread. */
const PATIENCE = { checks: 2000, ms: 50 };

/**
 * Has Ctrl-C set the interrupt flag. Without FFI that takes a thread, which is slow to start, so it waits until the
 * script shows that it will run for a while. The supervisor holds any Ctrl-C until then.
 */
export function listenForInterrupts(): void {
  const until = performance.now() + PATIENCE.ms;
  let checks = 0;
  interrupt.listen = function listen(): void {
    if (++checks < PATIENCE.checks && performance.now() < until) interrupt.listen = listen;
    else startWorker("engine/sandbox/inside/interrupt_worker.ts").postMessage(interrupt.flag);
  };
}
