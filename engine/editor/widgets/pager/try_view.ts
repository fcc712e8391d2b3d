import { paint } from "../../../render/style.ts";
import { NuError, type Value } from "../../../values/mod.ts";
import type { Point } from "../../canvas.ts";
import { chordOf, type Size, type TerminalEvent } from "../../keys.ts";
import { boxed } from "../../layout.ts";
import { oneLine } from "../../styled_text.ts";
import { TextField } from "../text_field.ts";
import { viewOf } from "./table_view.ts";
import type { PagerServices, Reaction, View } from "./view.ts";

/** A line of code above its result. Tab moves between the two. */
export class TryView implements View {
  readonly title = "try";
  isTyping = true;
  cursor: Point | undefined;
  readonly #code: TextField;
  #result: View;
  #fault = "";

  constructor(code: string, private readonly input: Value, private readonly services: PagerServices) {
    this.#code = new TextField(code);
    this.#result = viewOf("", input, services);
    this.#run();
  }

  get value(): Value {
    return this.#result.value;
  }

  get position(): string {
    return this.#result.position;
  }

  draw({ columns, rows }: Size, search: string): string[] {
    const { text, column } = this.#code.view(columns - 2);
    this.cursor = this.isTyping ? { row: 1, column: column + 1 } : undefined;
    const top = [...boxed([text], columns - 2, "Code"), paint(this.#fault, this.services.styles.error)];
    return [...top, ...this.#result.draw({ columns, rows: Math.max(1, rows - top.length) }, search)];
  }

  handle(event: TerminalEvent): Reaction {
    const chord = event.type === "key" ? chordOf(event) : "";
    if (chord === "Tab") this.isTyping = !this.isTyping;
    else if (!this.isTyping) {
      const reaction = this.#result.handle(event);
      if (reaction !== "close") return reaction;
      this.isTyping = true;
    } else if (chord === "Esc") return "close";
    else if (chord === "Enter" || (this.#code.handle(event) && this.services.isReactive)) this.#run();
  }

  find(text: string): (() => void)[] {
    return this.#result.find(text);
  }

  scrollToEnd(): void {
    this.#result.scrollToEnd();
  }

  #run(): void {
    const { text } = this.#code;
    try {
      this.#result = viewOf(
        "",
        text.trim() === "" ? this.input : this.services.evaluate(text, this.input),
        this.services,
      );
      this.#fault = "";
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      this.#fault = oneLine(thrown.message);
    }
  }
}
