import type { Value } from "./value.ts";

/** Code by its block's number, and the values it captured. It holds no function, so it can cross to a thread. */
export class Closure {
  constructor(readonly block: number, readonly captures: readonly Value[]) {}

  get kind(): "closure" {
    return "closure";
  }
}
