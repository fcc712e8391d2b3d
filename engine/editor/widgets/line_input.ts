import type { Frame } from "../canvas.ts";
import { drawEditor } from "../draw_editor.ts";
import { defaultKeymaps } from "../keymaps.ts";
import type { Size, TerminalEvent } from "../keys.ts";
import { LineEditor } from "../line_editor.ts";
import type { Finished, Widget } from "../widget.ts";

/** The line editor on its own, with a history. The result is undefined after Ctrl-C. */
export class LineInput implements Widget<string | undefined> {
  readonly #editor: LineEditor;

  constructor(private readonly prompt: string, lines: readonly string[]) {
    const keymaps = defaultKeymaps();
    keymaps.emacs.set("control+Enter", { edit: "InsertNewline" });
    this.#editor = new LineEditor({ mode: "emacs", keymaps, past: () => ({ lines }) });
  }

  frame(size: Size): Frame {
    const indicators = { emacs: "", insert: "", normal: "" };
    return drawEditor(this.#editor, { left: this.prompt, right: "", indicators, continuation: "::: " }, size);
  }

  handle(event: TerminalEvent): Finished<string | undefined> | undefined {
    const request = this.#editor.handle(event);
    if (request?.kind === "interrupt") return { result: undefined };
    return request?.kind === "submit" || request?.kind === "end" ? { result: this.#editor.buffer.text } : undefined;
  }
}
