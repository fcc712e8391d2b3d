// A list is a plain array, so a changed one is a copy, and a loop that changes a long list takes quadratic time. Hot
// code therefore holds such a list as a `Draft`, which shares its items with the list that it was made from. No
// command ever sees a draft: it becomes an array again on its way out of optimised code.
import type { List, Value } from "../value.ts";

/** A value as optimised code holds it. */
export type Held = Value | Draft;

/** A list in the making. Its one kind, `ListVersion`, loads with the optimiser. */
export abstract class Draft {
  abstract get length(): number;

  abstract toList(): List;

  /** Optimised code tells it from the values by this, as it tells those from each other. */
  get kind(): "draft" {
    return "draft";
  }
}

export function plain<Other>(held: Draft | Other): Exclude<Other, Draft> | List {
  return held instanceof Draft ? held.toList() : held as Exclude<Other, Draft>;
}
