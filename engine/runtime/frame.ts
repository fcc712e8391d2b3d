import type { Env } from "./env.ts";

/** The changing state of one running command or closure. */
export class Frame {
  declare env: Env;
  /** How many custom commands deep it is. */
  declare readonly depth: number;

  constructor(env: Env, depth: number) {
    this.env = env;
    this.depth = depth;
  }
}
