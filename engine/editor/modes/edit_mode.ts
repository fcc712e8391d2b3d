import { type EditorEvent, send, typing } from "../events.ts";
import type { Keymap, KeymapName, Keymaps } from "../keymaps.ts";
import { chordOf, type Key, typedText } from "../keys.ts";
import type { CursorKind, LineBuffer } from "../line_buffer.ts";

/** Gives keys their meaning. */
export interface EditMode {
  /** The keymap in force, which also picks the prompt's indicator and the cursor's shape. */
  readonly keymap: KeymapName;
  readonly cursorKind: CursorKind;
  /** Undefined where the key means nothing, or nothing yet. */
  interpret(pressed: Key, keymaps: Keymaps, buffer: LineBuffer): EditorEvent | undefined;
  /** Enters a state such as `normal`; false where there is none of that name. */
  enter(state: string, buffer: LineBuffer): boolean;
}

/** What a key does where characters are typed. */
export function typingEvent(pressed: Key, keymap: Keymap): EditorEvent | undefined {
  const text = typedText(pressed);
  return boundEvent(pressed, keymap) ?? (text === undefined ? undefined : typing(text));
}

export function boundEvent(pressed: Key, keymap: Keymap): EditorEvent | undefined {
  const chord = chordOf(pressed);
  return keymap.get(chord) ?? (chord === "Enter" ? send("Enter") : undefined);
}

export const EMACS: EditMode = {
  keymap: "emacs",
  cursorKind: "bar",
  interpret: (pressed, keymaps) => typingEvent(pressed, keymaps.emacs),
  enter: () => false,
};
