// Waiting for a quick answer without going to sleep. To put a thread to sleep and wake it again takes about as long as a
// plugin needs for a small call, so a loop of such calls runs much faster if the shell keeps looking instead.

/** Longer than a small call takes, and too short to matter beside a large one. */
const SPIN_MS = 0.3;
const MOST_SKIPPED = 256;

/** A spin that finds nothing makes it skip twice as many waits as the last, so a slow plugin or a busy machine ends it. */
export class Spinner {
  #toSkip = 0;
  #lastSkipped = 0;

  /** What `look` finds within a moment, if anything. */
  until<Found>(look: () => Found | undefined): Found | undefined {
    if (this.#toSkip > 0) return void this.#toSkip--;
    const end = performance.now() + SPIN_MS;
    do {
      const found = look();
      if (found !== undefined) {
        this.#lastSkipped >>= 1;
        return found;
      }
    } while (performance.now() < end);
    this.#toSkip = this.#lastSkipped = Math.min(this.#lastSkipped * 2 + 1, MOST_SKIPPED);
  }
}
