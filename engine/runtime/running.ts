// A pipeline fails if any program in it fails. Its result may be a stream, so the programs are only checked by the
// code that finally consumes it: that code notes `running.length` beforehand, and calls `settle` afterwards.

export interface RunningProgram {
  /** Closes its unread output, waits for it, and throws if it failed and nobody has dealt with that. */
  finish(): void;
  /** The pipeline has failed: lets go of it without judging it. */
  abandon(): void;
}

/** The programs that pipelines on this thread have started and not yet checked, oldest first. */
export const running: RunningProgram[] = [];

/** Finishes the programs started since `mark`. The rightmost failure is thrown. */
export function settle(mark: number): void {
  try {
    while (running.length > mark) running.pop()!.finish();
  } finally {
    abandon(mark);
  }
}

export function abandon(mark: number): void {
  while (running.length > mark) running.pop()!.abandon();
}
