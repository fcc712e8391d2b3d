// Reads `$env.config.keybindings`.
import { isList, NuError, type Rec, type Value } from "../../values/mod.ts";
import { EDIT_COMMANDS, type EditArguments, type EditParameter } from "../edit_commands.ts";
import { type EditorEvent, OWN_SIGNALS, type Signal, SIGNALS } from "../events.ts";
import { defaultKeymaps, KEYMAP_NAMES, type Keymaps } from "../keymaps.ts";
import { chordOf, key, modifierBit } from "../keys.ts";
import { type Motion, wordMotion } from "../motions.ts";
import { Fields, findWord } from "./fields.ts";

export const KEY_NAMES: readonly string[] =
  "BackTab Backspace Delete Down End Enter Esc Home Insert Left Null PageDown PageUp Right Space Tab Up".split(" ");

const SIGNAL_NAMES = [...Object.keys(SIGNALS), ...OWN_SIGNALS] as Signal[];
const EDIT_NAMES = Object.keys(EDIT_COMMANDS);
const ALIASES: Readonly<Record<string, string>> = { space: " ", escape: "Esc" };

const isForward = (fields: Fields): boolean =>
  fields.choice("direction", ["forward", "backward", "right", "left"]).match(/forward|right/) !== null;

const PARAMETER_READERS: Readonly<Record<EditParameter, (fields: Fields) => EditArguments>> = {
  select: (fields) => ({ select: fields.flag("select") }),
  character: (fields) => ({ value: fields.character("value") }),
  string: (fields) => ({ value: fields.text("value") }),
  position: (fields) => ({ motion: { by: "offset", offset: fields.number("value") } }),
  motion: (fields) => ({ motion: readMotion(fields) }),
  granularity: (fields) => ({
    isLines: fields.choice("granularity", ["charwise", "linewise"], "charwise") === "linewise",
  }),
  keep_line: (fields) => ({ keepLine: fields.flag("keep_line") }),
  pair: (fields) => ({ object: [fields.character("left"), fields.character("right")] }),
  object: (fields) => ({
    around: fields.choice("scope", ["inner", "around"]) === "around",
    object: fields.choice("object_type", ["word", "bigword", "brackets", "quote"]),
  }),
  direction: (fields) => ({ forward: isForward(fields) }),
  count: (fields) => ({ count: Math.max(0, fields.number("count", 1)) }),
};

/** The default keymaps with the bindings laid over them. A faulty binding is reported, and the others still work. */
export function readKeybindings(bindings: readonly Rec[], report: (fault: NuError) => void): Keymaps {
  const keymaps = defaultKeymaps();
  for (const binding of bindings) {
    try {
      const name = binding.get("name");
      const fields = new Fields(binding, typeof name === "string" ? `the keybinding '${name}'` : "a keybinding");
      const chord = chordOf(key(readKeycode(fields), readModifiers(fields)));
      const given = fields.optional("event");
      const event = given === undefined ? undefined : readEvent(given, fields.owner);
      for (const mode of [fields.required("mode")].flat()) {
        const keymap = findWord(KEYMAP_NAMES, String(mode));
        if (!keymap) throw fields.invalid(KEYMAP_NAMES.join(" or "), String(mode));
        if (event) keymaps[keymap].set(chord, event);
        else keymaps[keymap].delete(chord);
      }
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      report(thrown);
    }
  }
  return keymaps;
}

function readModifiers(fields: Fields): number {
  const text = fields.text("modifier");
  return text.toLowerCase().split("_").reduce((bits, name) => {
    const bit = name === "none" ? 0 : modifierBit(name);
    if (bit === undefined) throw fields.invalid("none, or control, alt and shift joined by '_'", text);
    return bits | bit;
  }, 0);
}

function readKeycode(fields: Fields): string {
  const text = fields.text("keycode").toLowerCase();
  const [, character, hex] = /^char_(?:(.)|u(10[\da-f]{4}|0?[\da-f]{1,5}))$/su.exec(text) ?? [];
  if (character ?? hex) return character ?? String.fromCodePoint(parseInt(hex, 16));
  if (/^f([1-9]|[12]\d|3[0-5])$/.test(text)) return text.toUpperCase();
  const code = Object.hasOwn(ALIASES, text) ? ALIASES[text] : findWord(KEY_NAMES, text);
  if (code === undefined) throw fields.invalid("a keycode such as char_a, f5 or enter", text);
  return code;
}

function readEvent(value: Value, owner: string): EditorEvent {
  if (isList(value)) return { all: value.map((part) => readEvent(part, owner)) };
  const fields = new Fields(value, owner);
  const alternatives = fields.optional("until");
  if (alternatives !== undefined) return { until: [alternatives].flat().map((part) => readEvent(part, owner)) };
  if (fields.optional("edit") !== undefined) {
    const edit = fields.choice("edit", EDIT_NAMES);
    return {
      edit,
      args: Object.assign({}, ...EDIT_COMMANDS[edit].takes.map((name) => PARAMETER_READERS[name](fields))),
    };
  }
  const send = fields.choice("send", SIGNAL_NAMES);
  const field = SIGNALS[send as keyof typeof SIGNALS];
  return { send, value: field ? fields.text(field) : undefined };
}

function readMotion(fields: Fields): Motion {
  const by = fields.choice("motion", ["grapheme", "word", "line_edge", "buffer_edge", "line", "find"]);
  const forward = isForward(fields);
  if (by === "find") {
    return {
      by,
      forward,
      character: fields.character("char"),
      before: fields.choice("stop", ["on", "before"]) === "before",
    };
  }
  if (by !== "word") return { by, forward };
  const kind = fields.choice("word_kind", ["word", "longword"]) === "word" ? "word" : "big";
  return wordMotion(forward, kind, fields.choice("edge", ["start", "end"]));
}
