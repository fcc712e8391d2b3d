// Styles, as `color_config` and `ansi` spell them, and the escape codes that show them.
import { Rec, type Value } from "../values/mod.ts";
import { BASIC_COLOURS, COLOUR_VARIANTS, XTERM_COLOURS, xtermName } from "./colour_names.ts";

/** The parameters of an SGR escape code, such as `1;32`. The empty style changes nothing. */
export type Style = string;

export const RESET = "\x1b[0m";

export function styleCode(style: Style): string {
  return style === "" ? "" : `\x1b[${style}m`;
}

export function paint(text: string, style: Style): string {
  return style === "" ? text : `\x1b[${style}m${text}${RESET}`;
}

/** The attributes, by letter and by name. */
const ATTRIBUTES: readonly (readonly [letter: string, name: string, code: number])[] = [
  ["b", "bold", 1],
  ["d", "dimmed", 2],
  ["i", "italic", 3],
  ["u", "underline", 4],
  ["l", "blink", 5],
  ["r", "reverse", 7],
  ["h", "hidden", 8],
  ["s", "strike", 9],
  ["n", "normal", 0],
];

/** The codes of attributes written as words or as runs of letters; undefined if one is unknown. */
export function attributeCodes(text: string): number[] | undefined {
  const codes: number[] = [];
  for (const word of text.toLowerCase().split(/\s+/)) {
    const named = ATTRIBUTES.find(([, name]) => name === word);
    const found = named ? [named] : [...word].map((letter) => ATTRIBUTES.find(([known]) => known === letter));
    if (found.includes(undefined)) return undefined;
    codes.push(...found.map((attribute) => attribute![2]));
  }
  return codes;
}

/** A style from its parts. Both colours are given as foreground codes. */
export function joinStyle(attributes: readonly number[], foreground: Style, background: Style): Style {
  const ordered = [...new Set(attributes)].filter((code) => code > 0).sort();
  const behind = background.replace(/^\d+/, (code) => String(Number(code) + 10));
  return [...ordered, behind, foreground].filter((part) => part !== "").join(";");
}

/** The codes of a style, one for each attribute and colour. */
export function partsOf(style: Style): string[] {
  return style.match(/\b[34]8;5;\d+|\b[34]8;2;\d+;\d+;\d+|\d+/g)?.map((part) => part.replace(/^0+/, "")).filter(
    Boolean,
  ) ?? [];
}

/** A style of the attributes among `parts`, then the last background, then the last foreground. */
export function orderedStyle(parts: readonly string[]): Style {
  const rank = (part: string): number => part.length === 1 ? Number(part) : /^(4|10\d)/.test(part) ? 10 : 11;
  return [...new Map(parts.map((part) => [rank(part), part])).values()].sort((a, b) => rank(a) - rank(b)).join(";");
}

/** `base` with the attributes of `top` added, and its colours unless they are the default ones. */
export function overlaid(base: Style, top: Style): Style {
  return orderedStyle([...partsOf(base), ...partsOf(top).filter((part) => part !== "39" && part !== "49")]);
}

type NamedStyle = readonly [colour: Style, attribute?: number];

const VARIANTS = [["", "", undefined], ...COLOUR_VARIANTS, ["_blink", "bl", 5], ["_strike", "st", 9]] as const;
const namedStyles = new Map<string, NamedStyle>();

/** A shell uses a dozen of the 800 names, so each is searched for when it is first met. */
function namedStyle(name: string): NamedStyle {
  let style = namedStyles.get(name);
  if (!style && (style = xtermStyle(name) ?? basicStyle(name))) namedStyles.set(name, style);
  return style ?? ["39"];
}

function xtermStyle(name: string): NamedStyle | undefined {
  const code = name.startsWith("xterm_")
    ? XTERM_COLOURS.findLastIndex((short) => xtermName(short) === name)
    : XTERM_COLOURS.lastIndexOf(name);
  return code < 0 ? undefined : [`38;5;${code}`];
}

/** A short name that can be read in two ways means the later colour. */
function basicStyle(wanted: string): NamedStyle | undefined {
  for (const { name, code, configShort } of BASIC_COLOURS.toReversed()) {
    if (!wanted.startsWith(name) && !wanted.startsWith(configShort)) continue;
    const variant = VARIANTS.findLast(([long, short]) => wanted === name + long || wanted === configShort + short);
    if (variant) return [String(code), variant[2]];
  }
}

/** The foreground code of a name or of `#rrggbb`. An unknown name is the default colour; bad hex is none. */
export function colourCode(text: string): Style {
  if (!text.startsWith("#")) return namedStyle(text)[0];
  const channels = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text)?.slice(1);
  return channels ? `38;2;${channels.map((digits) => parseInt(digits, 16)).join(";")}` : "";
}

/** A name such as `red_bold`, a hex colour, or `{fg, bg, attr}`. Undefined for a value of any other form. */
export function parseStyle(value: Value): Style | undefined {
  if (value instanceof Rec) return recordStyle(value.get("fg"), value.get("bg"), value.get("attr"));
  if (typeof value !== "string") return undefined;
  if (value.startsWith("#")) return colourCode(value);
  if (value.startsWith("{")) return jsonStyle(value);
  const [colour, attribute] = namedStyle(value);
  return attribute === undefined ? colour : `${attribute};${colour}`;
}

function recordStyle(fg: unknown, bg: unknown, attr: unknown): Style {
  const colour = (part: unknown): Style => typeof part === "string" ? colourCode(part) : "";
  return joinStyle(typeof attr === "string" ? attributeCodes(attr) ?? [] : [], colour(fg), colour(bg));
}

function jsonStyle(text: string): Style {
  try {
    const { fg, bg, attr } = JSON.parse(text);
    return recordStyle(fg, bg, attr);
  } catch {
    return "";
  }
}
