import type { ChildObserver } from "./child.ts";

/** A host service of its own, so that the prompt can ask for job control without loading what starts programs. */
export class Foreground {
  /** Told of each program that this thread starts. */
  observer: ChildObserver | undefined;
}
