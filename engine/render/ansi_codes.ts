// The named escape codes that the `ansi` command offers.
import { BASIC_COLOURS, COLOUR_VARIANTS, XTERM_COLOURS, xtermName } from "./colour_names.ts";

export type AnsiCode = readonly [name: string, short: string, code: string];

function sgr(name: string, short: string, parameters: string | number): AnsiCode {
  return [name, short, `\x1b[${parameters}m`];
}

const ATTRIBUTES = [
  ["normal", "n", 0],
  ["bold", "bo", 1, 22],
  ["dimmed", "d", 2, 22],
  ["italic", "i", 3, 23],
  ["underline", "u", 4, 24],
  ["blink", "bl", 5, 25],
  ["blink_fast", "bf", 6],
  ["reverse", "re", 7, 27],
  ["hidden", "h", 8, 28],
  ["strike", "s", 9, 29],
  ["double_underline", "du", 21],
] as const;

/** The codes that change how text looks. */
export const STYLE_CODES: readonly AnsiCode[] = [
  ...BASIC_COLOURS.flatMap(({ name, short, code }) => [
    sgr(name, short, code),
    ...COLOUR_VARIANTS.map(([suffix, letter, attribute]) => sgr(name + suffix, short + letter, `${attribute};${code}`)),
    sgr(`bg_${name}`, `bg_${short}`, code + 10),
  ]),
  ...XTERM_COLOURS.map((short, index) => sgr(xtermName(short), short, `38;5;${index}`)),
  ...ATTRIBUTES.map(([name, short, code]) => sgr(`attr_${name}`, short, code)),
  sgr("reset", "rst", 0),
  ...ATTRIBUTES.flatMap(([name, short, , end]) => end ? [sgr(`reset_${name}`, `rst_${short}`, end)] : []),
];

export const CONTROL_CODES: readonly AnsiCode[] = [
  ["title", "", "\x1b]2;"],
  ["clear_screen", "", "\x1b[J"],
  ["clear_screen_from_cursor_to_end", "", "\x1b[0J"],
  ["clear_screen_from_cursor_to_beginning", "", "\x1b[1J"],
  ["clear_entire_screen", "cls", "\x1b[2J"],
  ["clear_entire_screen_plus_buffer", "clsb", "\x1b[2J\x1b[3J"],
  ["clear_scrollback_buffer", "clb", "\x1b[3J"],
  ["erase_line", "", "\x1b[K"],
  ["erase_line_from_cursor_to_end", "", "\x1b[0K"],
  ["erase_line_from_cursor_to_beginning", "", "\x1b[1K"],
  ["erase_entire_line", "", "\x1b[2K"],
  ["cursor_off", "", "\x1b[?25l"],
  ["cursor_on", "", "\x1b[?25h"],
  ["cursor_home", "home", "\x1b[H"],
  ["cursor_blink_off", "", "\x1b[?12l"],
  ["cursor_blink_on", "", "\x1b[?12h"],
  ["cursor_position", "", "\x1b[6n"],
  ["cursor_left", "", "\x1b[D"],
  ["cursor_right", "", "\x1b[C"],
  ["cursor_up", "", "\x1b[A"],
  ["cursor_down", "", "\x1b[B"],
  ["identity", "", "\x1b[0c"],
  ["escape", "esc", "\x1b"],
  ["escape_left", "csi", "\x1b["],
  ["escape_right", "osc", "\x1b]"],
  ["string_terminator", "st", "\x1b\\"],
  ["rgb_fg", "", "\x1b[38;2;"],
  ["rgb_bg", "", "\x1b[48;2;"],
  ["color_idx_fg", "idx_fg", "\x1b[38;5;"],
  ["color_idx_bg", "idx_bg", "\x1b[48;5;"],
  ["size", "", "\x1b[s\x1b[999;999H\x1b[6n\x1b[u"],
];

/** Most prompts call `ansi`, so the table is built by the quickest means. */
export const CODES_BY_NAME: ReadonlyMap<string, string> = STYLE_CODES.concat(CONTROL_CODES).reduce(
  (codes, entry) => codes.set(entry[0], entry[2]).set(entry[1] || entry[0], entry[2]),
  new Map<string, string>(),
);
