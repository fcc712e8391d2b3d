export interface Kill {
  readonly text: string;
  /** It is whole lines, and is pasted as lines of its own. */
  readonly isLines: boolean;
}

const CAPACITY = 60;

/** What has been cut or copied, newest last. */
export class KillRing {
  readonly #kills: Kill[] = [];

  get newest(): Kill | undefined {
    return this.#kills.at(-1);
  }

  push(kill: Kill): void {
    if (kill.text === "" && !kill.isLines) return;
    if (this.#kills.push(kill) > CAPACITY) this.#kills.shift();
  }

  /** Makes the entry before the newest the newest. */
  rotate(): void {
    if (this.#kills.length > 1) this.#kills.unshift(this.#kills.pop()!);
  }
}
