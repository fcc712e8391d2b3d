// A pipeline fails if any program in it fails. Its result may be a stream, so the programs are only checked by the
// code that finally consumes it: that code notes `running.length` beforehand, and calls `settle` afterwards.
// As in Nushell, that only holds for a statement. Where a pipeline gives a value or a function's result, only a
// program whose output is that very result can fail it, so `let hits = ^grep x log | lines` may well be empty.

export interface RunningProgram {
  /** Closes its unread output, waits for it, and throws if it failed and nobody has dealt with that. */
  finish(): void;
  /** The pipeline has failed: lets go of it without judging it. */
  abandon(): void;
  /** From now on, `finish` neither waits for it nor judges it, unless `result` is its output. */
  excuse?(result: unknown): void;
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

/** Excuses the programs started since `mark`, but for one that is the `result` itself. */
export function excuse(mark: number, result?: unknown): void {
  for (let index = mark; index < running.length; index++) running[index].excuse?.(result);
}

export function abandon(mark: number): void {
  while (running.length > mark) running.pop()!.abandon();
}
