// What a terminal reports. The modifier bits are the ones that `input listen --raw` shows.
export const SHIFT = 1;
export const CONTROL = 2;
export const ALT = 4;
export const SUPER = 8;
export const HYPER = 16;
export const META = 32;

const MODIFIER_BITS = { shift: SHIFT, control: CONTROL, alt: ALT, super: SUPER, hyper: HYPER, meta: META } as const;

export interface Key {
  readonly type: "key";
  /** One character, or a name such as `Enter`, `BackTab` or `F5`. */
  readonly code: string;
  readonly modifiers: number;
}

export interface Mouse {
  readonly type: "mouse";
  readonly action: "down" | "up" | "drag" | "moved" | "scrollup" | "scrolldown" | "scrollleft" | "scrollright";
  readonly button?: "Left" | "Middle" | "Right";
  /** From 0. */
  readonly column: number;
  readonly row: number;
  readonly modifiers: number;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export type TerminalEvent =
  | Key
  | Mouse
  | { readonly type: "paste"; readonly text: string }
  | { readonly type: "focus"; readonly gained: boolean }
  | { readonly type: "resize"; readonly size: Size }
  /** The answer to a query for the cursor's place, from 0. */
  | { readonly type: "position"; readonly column: number; readonly row: number };

export function key(code: string, modifiers: number = 0): Key {
  return { type: "key", code, modifiers };
}

export function isCharacter({ code }: Key): boolean {
  return code.length === 1 || code.codePointAt(0)! > 0xffff;
}

/** The text that a key types. Some keyboards report AltGr as Control and Alt together. */
export function typedText(pressed: Key): string | undefined {
  const held = pressed.modifiers & ~SHIFT;
  if (!isCharacter(pressed)) return undefined;
  return held === 0 || (held === (CONTROL | ALT) && !/[a-z]/i.test(pressed.code)) ? pressed.code : undefined;
}

export function modifierNames(modifiers: number): string[] {
  return Object.entries(MODIFIER_BITS).filter(([, bit]) => modifiers & bit).map(([name]) => name);
}

export function modifierBit(name: string): number | undefined {
  return Object.hasOwn(MODIFIER_BITS, name) ? MODIFIER_BITS[name as keyof typeof MODIFIER_BITS] : undefined;
}

/** How keymaps spell a key: `Enter`, `control+a`, `shift+alt+b`. */
export function chordOf(pressed: Key): string {
  const code = isCharacter(pressed) ? pressed.code.toLowerCase() : pressed.code;
  return pressed.modifiers === 0 ? code : `${modifierNames(pressed.modifiers).join("+")}+${code}`;
}

/** The inverse of `chordOf`. */
export function keyOfChord(chord: string): Key {
  const names = chord.split(/\+(?=.)/);
  const code = names.pop()!;
  return key(code, names.reduce((bits, name) => bits | modifierBit(name)!, 0));
}
