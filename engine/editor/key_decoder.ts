// Turns what a terminal sends into events: plain text, xterm's sequences and the kitty keyboard protocol.
import { ALT, CONTROL, HYPER, type Key, key, META, type Mouse, SHIFT, SUPER, type TerminalEvent } from "./keys.ts";

const ESCAPE = "\x1b";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const SEQUENCE = /\x1b(?:\[\[([A-E])|\[(?!\[)([0-?]*)[ -/]*([@-~])|O(\d*)([A-Za-z]))/y;
const UNFINISHED_SEQUENCE = /\x1b(?:\[\[?[0-?]*[ -/]*|O\d*)?$/y;

const BY_LETTER: Readonly<Record<string, string>> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  F: "End",
  H: "Home",
  M: "Enter",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
};
const BY_NUMBER: Readonly<Record<number, string>> = {
  1: "Home",
  2: "Insert",
  3: "Delete",
  4: "End",
  5: "PageUp",
  6: "PageDown",
  7: "Home",
  8: "End",
};
const FUNCTION_KEY_NUMBERS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
const BY_CODE_POINT: Readonly<Record<number, string>> = { 9: "Tab", 13: "Enter", 27: "Esc", 127: "Backspace" };

// The kitty protocol numbers these keys in a private-use block.
const FIRST_KEYPAD_CODE = 57399;
const KEYPAD = [
  ..."0123456789./*-+",
  "Enter",
  "=",
  ",",
  ..."Left Right Up Down PageUp PageDown Home End Insert Delete".split(" "),
];
const FIRST_MEDIA_CODE = 57428;
export const MEDIA_KEYS: readonly string[] =
  "Play Pause PlayPause Reverse Stop FastForward Rewind TrackNext TrackPrevious Record LowerVolume RaiseVolume MuteVolume"
    .split(" ");

type Decoded = readonly [event: TerminalEvent | undefined, length: number];

export class KeyDecoder {
  readonly #utf8 = new TextDecoder();
  #text = "";

  feed(input: Uint8Array | string): void {
    this.#text += typeof input === "string" ? input : this.#utf8.decode(input, { stream: true });
  }

  /** The input ends in what is either a key of its own, such as Esc, or the start of a sequence. */
  get isAmbiguous(): boolean {
    return this.#text !== "" && !this.isPasting;
  }

  get isPasting(): boolean {
    return this.#text.startsWith(PASTE_START);
  }

  /** The next whole event. With `isFinal`, no more of a sequence is coming. */
  next(isFinal: boolean = false): TerminalEvent | undefined {
    while (this.#text !== "") {
      const decoded = decode(this.#text, isFinal);
      if (!decoded) return undefined;
      this.#text = this.#text.slice(decoded[1]);
      if (decoded[0]) return decoded[0];
    }
  }
}

function decode(text: string, isFinal: boolean): Decoded | undefined {
  if (text[0] !== ESCAPE) return plainKey(text);
  if (text.startsWith(PASTE_START)) {
    const end = text.indexOf(PASTE_END);
    return end < 0 ? undefined : [{ type: "paste", text: text.slice(PASTE_START.length, end) }, end + PASTE_END.length];
  }
  SEQUENCE.lastIndex = UNFINISHED_SEQUENCE.lastIndex = 0;
  const match = SEQUENCE.exec(text);
  if (match) {
    const [whole, consoleKey, parameters, final, shortParameter, shortFinal] = match;
    if (consoleKey) return [key(`F${consoleKey.charCodeAt(0) - 64}`), whole.length];
    if (shortFinal) return [named(BY_LETTER[shortFinal], Number(shortParameter)), whole.length];
    return [controlSequence(parameters, final), whole.length];
  }
  if (!isFinal && UNFINISHED_SEQUENCE.test(text)) return undefined;
  if (text.length === 1 || text[1] === ESCAPE) return [key("Esc"), 1];
  const [pressed, length] = plainKey(text.slice(1, 3));
  return [key(pressed.code, pressed.modifiers | ALT), length + 1];
}

function plainKey(text: string): readonly [Key, number] {
  const point = text.codePointAt(0)!;
  if (point in BY_CODE_POINT) return [key(BY_CODE_POINT[point]), 1];
  if (point === 0) return [key(" ", CONTROL), 1];
  if (point < 0x20) return [key(String.fromCharCode(point + (point < 0x1b ? 0x60 : 0x18)), CONTROL), 1];
  const character = String.fromCodePoint(point);
  return [key(character, character === character.toLowerCase() ? 0 : SHIFT), character.length];
}

function controlSequence(parameters: string, final: string): TerminalEvent | undefined {
  if (parameters.startsWith("<")) return mouse(parameters.slice(1).split(";").map(Number), final === "m");
  const [first, second, third] = parameters.split(";").map((part) => parseInt(part));
  switch (final) {
    case "I":
    case "O":
      return { type: "focus", gained: final === "I" };
    case "Z":
      return key("BackTab", SHIFT);
    case "R":
      return first > 0 && second > 0 ? { type: "position", row: first - 1, column: second - 1 } : undefined;
    case "u":
      return byCodePoint(first, second);
    case "~":
      if (first === 27) return byCodePoint(third, second);
      return named(
        FUNCTION_KEY_NUMBERS.includes(first) ? `F${FUNCTION_KEY_NUMBERS.indexOf(first) + 1}` : BY_NUMBER[first],
        second,
      );
    default:
      return named(BY_LETTER[final], second);
  }
}

function named(code: string | undefined, parameter: number | undefined): Key | undefined {
  const sent = (parameter || 1) - 1;
  const modifiers = sent & (SHIFT | SUPER | HYPER | META) | (sent & 2 ? ALT : 0) | (sent & 4 ? CONTROL : 0);
  return code === undefined ? undefined : key(code, modifiers);
}

function byCodePoint(point: number, parameter: number | undefined): Key | undefined {
  const isText = point >= 0x20 && point <= 0x10ffff && (point < 0xd800 || point > 0xf8ff);
  const code = BY_CODE_POINT[point] ?? KEYPAD[point - FIRST_KEYPAD_CODE] ?? MEDIA_KEYS[point - FIRST_MEDIA_CODE];
  const pressed = named(code ?? (isText ? String.fromCodePoint(point) : undefined), parameter);
  if (!pressed || !(pressed.modifiers & SHIFT)) return pressed;
  if (code === "Tab") return key("BackTab", pressed.modifiers);
  return code ? pressed : key(pressed.code.toUpperCase(), pressed.modifiers);
}

function mouse([bits, column, row]: readonly number[], isRelease: boolean): Mouse | undefined {
  if (!(column > 0 && row > 0)) return undefined;
  const modifiers = (bits & 4 ? SHIFT : 0) | (bits & 8 ? ALT : 0) | (bits & 16 ? CONTROL : 0);
  const place = { type: "mouse", column: column - 1, row: row - 1, modifiers } as const;
  if (bits & 64) {
    return { ...place, action: (["scrollup", "scrolldown", "scrollleft", "scrollright"] as const)[bits & 3] };
  }
  const button = (["Left", "Middle", "Right", undefined] as const)[bits & 3];
  if (!button) return { ...place, action: "moved" };
  return { ...place, button, action: bits & 32 ? "drag" : isRelease ? "up" : "down" };
}
