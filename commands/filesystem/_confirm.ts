import { showControls } from "../../engine/render/escapes.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { decodeUtf8 } from "../../engine/values/mod.ts";

/** Asks yes-or-no questions on standard error. Answers are lines of standard input, and its end means no. */
export class Questions {
  readonly #chunks: Iterator<Uint8Array>;
  #unread = "";

  constructor(private readonly call: Call) {
    this.#chunks = call.host.stdio.readChunks()[Symbol.iterator]();
  }

  confirm(question: string): boolean {
    this.call.host.stdio.write("stderr", `${showControls(question)} [y/N] `);
    while (!this.#unread.includes("\n")) {
      const { done, value } = this.#chunks.next();
      this.#unread += done ? "\n" : decodeUtf8(value);
    }
    const end = this.#unread.indexOf("\n");
    const answer = this.#unread.slice(0, end);
    this.#unread = this.#unread.slice(end + 1);
    return /^\s*y/i.test(answer);
  }
}
