import { Canvas, type Frame } from "../canvas.ts";
import { chordOf, type Size, type TerminalEvent, typedText } from "../keys.ts";
import { withControlPictures } from "../styled_text.ts";
import { graphemesOf } from "../text_units.ts";
import type { Finished, Widget } from "../widget.ts";
import { TextField } from "./text_field.ts";

export interface TextInputOptions {
  readonly prompt: string;
  readonly isSecret: boolean;
  /** It ends at any of these characters, which is left out. */
  readonly stops?: string;
  /** It ends once it holds this many characters. */
  readonly length?: number;
}

/** Asks for one line. The result is undefined after Ctrl-C. */
export class TextInput implements Widget<string | undefined> {
  readonly #field = new TextField();

  constructor(private readonly options: TextInputOptions) {}

  frame({ columns }: Size): Frame {
    const { text, cursor } = this.options.isSecret ? { text: "", cursor: 0 } : this.#field;
    const canvas = new Canvas(columns).write(this.options.prompt).write(withControlPictures(text.slice(0, cursor)));
    return canvas.markCursor().write(withControlPictures(text.slice(cursor)));
  }

  handle(event: TerminalEvent): Finished<string | undefined> | undefined {
    const { stops = "", length } = this.options;
    const field = this.#field;
    if (event.type === "key") {
      const chord = chordOf(event);
      if (chord === "control+c") return { result: undefined };
      if (chord === "Enter" || chord === "control+j" || stops.includes(typedText(event) ?? "\0")) {
        return { result: field.text };
      }
    }
    field.handle(event);
    const typed = length === undefined ? [] : graphemesOf(field.text);
    return typed.length >= length! ? { result: typed.slice(0, length).join("") } : undefined;
  }
}
