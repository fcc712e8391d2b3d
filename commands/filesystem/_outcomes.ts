import { checkInterrupt } from "../../engine/base/mod.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { type NuError, Rec, type Value } from "../../engine/values/mod.ts";
import { isRecoverable } from "../../engine/filesystem/mod.ts";
import { Failures } from "./_failures.ts";

/** What became of each path, for a command that goes on after one has failed. */
export class Outcomes {
  readonly #rows: Rec[] = [];
  readonly #failures = new Failures();

  /** `column` is the name of the column that says whether it was done, such as `created` or `deleted`. */
  constructor(private readonly column: string) {}

  /** An action that gives false chose to do nothing. A denial or an interrupt ends the whole command. */
  attempt(path: string, action: () => boolean | void): void {
    checkInterrupt();
    try {
      this.#add(path, action() !== false, null);
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      this.fail(path, thrown);
    }
  }

  fail(path: string, error: NuError): void {
    this.#failures.add(error);
    this.#add(path, false, error.message);
  }

  /**
   * The table of outcomes if `verbose`, and otherwise null. A failure is thrown, unless that table is piped or stored,
   * so that the script can find the failure in it.
   */
  result(verbose: boolean, { outputs: { stdout } }: Call): Value {
    if (!verbose || stdout !== "pipe" && stdout !== "value") this.#failures.check();
    return verbose ? this.#rows : null;
  }

  #add(path: string, isDone: boolean, error: string | null): void {
    this.#rows.push(Rec.of({ path, [this.column]: isDone, error }));
  }
}
