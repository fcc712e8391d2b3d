// Every setting of `$env.config`, in the order that Nu code sees them: how it is checked, and what it is for.
import {
  Closure,
  Duration,
  DURATION_UNITS,
  type DurationUnit,
  Filesize,
  FILESIZE_UNITS,
  type FilesizeStyle,
  isList,
  Rec,
  type Value,
} from "../values/mod.ts";
import { type Config, DEFAULT_CONFIG, type PluginGc, type TableMode, type TableTrim } from "./config.ts";
import { KEYBINDINGS, MENUS } from "./config_lists.ts";
import {
  choice,
  dictionary,
  flag,
  group,
  listed,
  orNull,
  refuse,
  refuseName,
  type Setting,
  single,
  text,
  wholeNumber,
  within,
  wordAmong,
} from "./config_setting.ts";

const TABLE_MODES = ("basic thin light compact frameless with_love compact_double rounded reinforced heavy none psql " +
  "markdown dots restructured ascii_rounded basic_compact single double").split(" ") as TableMode[];

/** The theme that a name means, in any case. */
export function tableModeOf(name: Value): TableMode | undefined {
  return wordAmong(["default"], name) ? "rounded" : wordAmong(TABLE_MODES, name);
}

function exactChoice<Typed>(about: string, meanings: readonly (readonly [Value, Typed])[]): Setting<Typed> {
  const takes = meanings.map(([value]) => typeof value === "string" ? `"${value}"` : String(value)).join(", ");
  return single(takes, about, (value) => meanings.find(([known]) => known === value)?.[1]);
}

function closure(about: string): Setting<Closure | null> {
  return orNull(single("closure", about, (value) => value instanceof Closure ? value : undefined));
}

function duration(about: string): Setting<Duration> {
  const parse = (value: Value): Duration | undefined => value instanceof Duration && value.ns >= 0n ? value : undefined;
  return single("a duration that is not negative", about, parse);
}

function hook(about: string): Setting<Value> {
  return single("string, closure, record, list or null", about, (value) => value);
}

function hookList(about: string): Setting<readonly Value[]> {
  return single("list", about, (value) => isList(value) ? value : undefined);
}

function cursor(state: string): Setting<Config["cursor_shape"]["emacs"]> {
  const shapes = ["line", "block", "underscore", "blink_line", "blink_block", "blink_underscore", "inherit"] as const;
  return choice(shapes, `The cursor in ${state}.`);
}

const SIDES = group<Config["table"]["padding"]>("Spaces around a cell's text. One int sets both sides.", {
  left: wholeNumber("Spaces before a cell's text.", 0),
  right: wholeNumber("Spaces after a cell's text.", 0),
});

const PADDING: typeof SIDES = {
  ...SIDES,
  read: (value, old, place) =>
    SIDES.read(typeof value === "bigint" ? Rec.of({ left: value, right: value }) : value, old, place),
};

const TRIM_FIELDS = ["methodology", "wrapping_try_keep_words", "truncating_suffix"];
const METHODOLOGY = exactChoice("", [["wrapping", "wrapping"], ["truncating", "truncating"]]);

const TRIM: Setting<TableTrim> = {
  takes: "record",
  about: 'What happens to text that is too wide: "wrapping", or "truncating" with a `truncating_suffix`.',
  write: (trim) => Rec.of(trim),
  read(value, old, place): TableTrim {
    if (!(value instanceof Rec)) refuse(place, "record", value);
    if (!(value instanceof Rec)) return old;
    for (const name of value.keys) if (!TRIM_FIELDS.includes(name)) refuseName(place, name, TRIM_FIELDS);
    const field = <Typed>(name: string, setting: Setting<Typed>, kept: Typed): Typed =>
      value.has(name) ? setting.read(value.get(name)!, kept, within(place, name)) : kept;
    if (METHODOLOGY.read(value.get("methodology") ?? null, "", within(place, "methodology")) === "truncating") {
      const suffix = old.methodology === "truncating" ? old.truncating_suffix : null;
      return { methodology: "truncating", truncating_suffix: field("truncating_suffix", orNull(text("")), suffix) };
    }
    const keeps = old.methodology === "wrapping" && old.wrapping_try_keep_words;
    return { methodology: "wrapping", wrapping_try_keep_words: field("wrapping_try_keep_words", flag(""), keeps) };
  },
};

const PLUGIN_GC = group<PluginGc>("When an idle plugin is stopped.", {
  enabled: flag("Stop a plugin once it is idle."),
  stop_after: duration("How long a plugin may stay idle."),
});

const GC_BY_PLUGIN: Setting<ReadonlyMap<string, PluginGc>> = {
  takes: "record",
  about: "The same two settings for single plugins, under their names.",
  write: (plugins) => Rec.from([...plugins].map(([name, settings]) => [name, PLUGIN_GC.write(settings)])),
  read: (value, old, place) =>
    new Map(
      dictionary("").read(value, Rec.EMPTY, place).entries().map(([name, entry]) => [
        name,
        PLUGIN_GC.read(entry, old.get(name) ?? DEFAULT_CONFIG.plugin_gc.default, within(place, name)),
      ]),
    ),
};

const FILESIZE_CHOICES = ["metric", "binary", ...Object.keys(FILESIZE_UNITS)] as FilesizeStyle["unit"][];
const DURATION_CHOICES = Object.keys(DURATION_UNITS) as DurationUnit[];
const FOOTER_MODES = ["never", "always", "auto"] as const;

export const SCHEMA: Setting<Config> = group<Config>("", {
  filesize: group("How sizes are shown.", {
    unit: exactChoice("A scale to choose from, or one fixed unit.", FILESIZE_CHOICES.map((unit) => [unit, unit])),
    show_unit: flag("Write the unit after the number."),
    precision: orNull(wholeNumber("Decimal places; null shows them all.", 0)),
  }),
  table: group("How tables are drawn.", {
    mode: single(listed(TABLE_MODES), "The borders.", tableModeOf),
    index_mode: choice(["never", "always", "auto"], 'When to number rows; "auto" shows only a column named `index`.'),
    show_empty: flag("Draw a box for an empty list or record."),
    padding: PADDING,
    trim: TRIM,
    header_on_separator: flag("Write column names on the border."),
    abbreviated_row_count: orNull(wholeNumber("Show only this many rows from each end.", 0)),
    footer_inheritance: flag("Count the rows of nested tables when deciding on a footer."),
    missing_value_symbol: text("What stands in a cell that its row lacks."),
    batch_duration: duration("How long to gather a stream's rows before drawing them."),
    stream_page_size: wholeNumber("The most rows of a stream in one table.", 1, 65_535),
  }),
  ls: group("How file names are shown in tables.", {
    use_ls_colors: flag("Colour them by LS_COLORS."),
    clickable_links: flag("Make them links, where `shell_integration.osc8` is on too."),
  }),
  clip: group("The clipboard.", {
    resident_mode: flag("Keep serving what was copied from the background."),
    default_raw: flag("Copy values without drawing them first."),
  }),
  color_config: dictionary("Styles by type and by token shape: a name, a hex colour, {fg, bg, attr} or a closure."),
  footer_mode: single(
    `${listed(FOOTER_MODES)} or a number of rows`,
    'When column names are repeated under a table; "auto" does so if it is taller than the terminal.',
    (value) => typeof value === "bigint" && value >= 0n ? Number(value) : wordAmong(FOOTER_MODES, value),
  ),
  float_precision: wholeNumber("Decimal places of a float in a table."),
  recursion_limit: wholeNumber("How deeply custom commands may call each other.", 2),
  use_ansi_coloring: {
    ...exactChoice<"auto" | boolean>(
      'Whether output has colour; "auto" follows FORCE_COLOR, NO_COLOR, CLICOLOR, TERM and the terminal.',
      [["auto", "auto"], [true, true], [false, false], ["true", true], ["false", false]],
    ),
    write: String,
  },
  completions: group("Tab completion.", {
    sort: choice(["smart", "alphabetical"], 'The order of matches; "smart" ranks fuzzy ones by score.'),
    case_sensitive: flag("Match upper and lower case exactly."),
    quick: flag("Accept a lone match at once."),
    partial: flag("Fill in the start that all matches share."),
    algorithm: choice(["prefix", "fuzzy", "substring"], "How typed text is matched."),
    external: group("Completion for programs.", {
      enable: flag("Offer the programs on PATH."),
      max_results: wholeNumber("The most programs to offer."),
      completer: closure("Given a program's words so far, gives its completions."),
    }),
    use_ls_colors: flag("Colour paths by LS_COLORS."),
    cache_size: wholeNumber("How many earlier completions to remember."),
  }),
  edit_mode: choice(["emacs", "vi", "helix"], "The line editor's keys."),
  show_hints: flag("Suggest the rest of the line while typing."),
  hinter: group("Where hints come from.", {
    closure: closure("Given {line, pos, cwd}, gives a hint; null uses the history."),
  }),
  history: group("The command history.", {
    max_size: wholeNumber("The most entries to keep."),
    sync_on_enter: flag("Write each line as it is entered."),
    file_format: choice(["sqlite", "plaintext"], "The kind of file; SQLite also keeps times, folders and statuses."),
    isolation: flag("Leave out what other open shells enter. It needs SQLite."),
    path: orNull(text("The file or its folder; empty for the config folder.")),
    ignore_space_prefixed: flag("Leave out lines that start with a space."),
  }),
  keybindings: KEYBINDINGS,
  abbreviations: dictionary("Words that expand as they are typed.", "string", (value) => typeof value === "string"),
  menus: MENUS,
  hooks: group("Code that the interactive shell runs at set moments.", {
    pre_prompt: hookList("Before each prompt."),
    pre_execution: hookList("Before each entered line runs."),
    env_change: dictionary("When a variable changes, under its name.", "list", isList),
    display_output: hook("Turns each result into what is shown."),
    command_not_found: hook("Given a name that no command or program has."),
  }),
  rm: group("Removing files.", { always_trash: flag("Move them to the trash unless --permanent is given.") }),
  shell_integration: group("Escape codes that tell the terminal what the shell is doing.", {
    osc2: flag("Set the window's title."),
    osc7: flag("Report the working folder."),
    osc8: flag("Make file names links."),
    osc9_9: flag("Report the working folder as ConEmu expects."),
    osc133: flag("Mark prompts, commands and their statuses."),
    osc633: flag("Mark them as VS Code expects."),
    reset_application_mode: flag("Reset the cursor keys' mode after each command."),
  }),
  buffer_editor: single(
    "string, list<string> or null",
    "The editor for Ctrl-O and `config nu`, with any arguments; null uses VISUAL, then EDITOR.",
    (value) =>
      value === null || [value].flat().every((word) => typeof word === "string")
        ? value as Config["buffer_editor"]
        : undefined,
  ),
  show_banner: exactChoice<boolean | "short">("The greeting at start-up.", [
    [true, true],
    [false, false],
    ["short", "short"],
    ["full", true],
    ["none", false],
    ["true", true],
    ["false", false],
  ]),
  bracketed_paste: flag("Take pasted lines as one edit, without running them."),
  render_right_prompt_on_last_line: flag("Put the right prompt beside the last line of a tall prompt."),
  explore: dictionary("Styles and options of `explore`."),
  cursor_shape: group("The cursor in each state of the line editor.", {
    emacs: cursor("Emacs mode"),
    vi_insert: cursor("Vi's insert mode"),
    vi_normal: cursor("Vi's normal mode"),
    helix_normal: cursor("Helix's normal mode"),
    helix_select: cursor("Helix's select mode"),
    helix_insert: cursor("Helix's insert mode"),
  }),
  datetime_format: group("Patterns for dates, as `format date` takes them.", {
    normal: orNull(text("A date on its own.")),
    table: orNull(text("A date in a table; null says how long ago it was.")),
  }),
  error_style: choice(["fancy", "plain", "short", "nested"], 'The layout of errors; "plain" suits a screen reader.'),
  error_lines: wholeNumber("Lines of source around an error.", 0),
  display_errors: group("Which failures of a program get a report of their own.", {
    exit_code: flag("A status other than 0."),
    termination_signal: flag("An end by a signal."),
  }),
  use_kitty_protocol: flag("Use Kitty's keyboard protocol where the terminal has it."),
  highlight_resolved_externals: flag("Give programs that are on PATH a colour of their own."),
  auto_cd_implicit: flag("Enter a folder by its bare name, even where a command shares it."),
  duration_max_unit: single(
    listed(["us", ...DURATION_CHOICES]),
    "The largest unit that durations are shown in.",
    (value) => value === "us" ? "µs" : DURATION_CHOICES.find((unit) => unit === value),
    (unit) => unit === "µs" ? "us" : unit,
  ),
  max_last_result_size: single(
    "a filesize that is not negative",
    "How much of the last result `$ans.last` keeps.",
    (value) => value instanceof Filesize && value.bytes >= 0n ? value : undefined,
  ),
  plugins: dictionary("Each plugin's own settings, under its name."),
  plugin_gc: group("Stopping idle plugins.", { default: PLUGIN_GC, plugins: GC_BY_PLUGIN }),
});
