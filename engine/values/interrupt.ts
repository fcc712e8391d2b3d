import { interrupted } from "./errors.ts";

/** Another thread sets slot 0 of `flag` on Ctrl-C or `job kill`; waits can sleep on it with `Atomics.wait`. */
export const interrupt: { flag: Int32Array } = { flag: new Int32Array(new SharedArrayBuffer(4)) };

/** Call it in every loop that might not end. */
export function checkInterrupt(): void {
  if (interrupt.flag[0] !== 0) throw interrupted();
}
