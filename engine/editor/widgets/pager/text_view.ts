import { stripEscapes } from "../../../render/escapes.ts";
import type { Value } from "../../../values/mod.ts";
import { chordOf, type Size, type TerminalEvent } from "../../keys.ts";
import { splitStyled } from "../../styled_text.ts";
import { columnStep, rowAfter } from "../navigation.ts";
import { markFound, type PagerStyles, progressText, type Reaction, type View } from "./view.ts";

const SIDEWAYS_STEP = 8;

/** Lines of text, which may have colours. */
export class TextView implements View {
  readonly #lines: readonly string[];
  #top = 0;
  #left = 0;
  #height = 1;

  constructor(readonly title: string, readonly value: Value, text: string, private readonly styles: PagerStyles) {
    this.#lines = text.replaceAll("\t", "    ").replace(/\x1b(?!\[[\d;]*m)|[\x00-\x09\x0b-\x1a\x1c-\x1f]/g, "").split(
      "\n",
    );
  }

  get position(): string {
    return progressText(this.#top, this.#tops);
  }

  get #tops(): number {
    return Math.max(1, this.#lines.length - this.#height + 1);
  }

  draw({ rows }: Size, search: string): string[] {
    this.#height = rows;
    this.#top = Math.min(this.#top, this.#tops - 1);
    const lines = this.#lines.slice(this.#top, this.#top + rows);
    return lines.map((line) => splitStyled(markFound(line, search, this.styles.found), this.#left)[1]);
  }

  handle(event: TerminalEvent): Reaction {
    const chord = event.type === "key" ? chordOf(event) : "";
    this.#top = rowAfter(chord === " " ? "PageDown" : chord, this.#top, this.#tops, this.#height) ?? this.#top;
    this.#left = Math.max(0, this.#left + columnStep(chord) * SIDEWAYS_STEP);
    return chord === "Esc" || chord === "q" ? "close" : undefined;
  }

  find(text: string): (() => void)[] {
    return this.#lines.flatMap((line, row) => stripEscapes(line).includes(text) ? [() => this.#top = row] : []);
  }

  scrollToEnd(): void {
    this.#top = this.#lines.length;
  }
}
