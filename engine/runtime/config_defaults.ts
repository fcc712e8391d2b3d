// The defaults of `$env.config` that are too large to build at every start.
import { Rec, type Value } from "../values/mod.ts";

const NAMES_BY_STYLE: Readonly<Record<string, string>> = {
  default: "separator int duration float range string nothing binary cell-path record list block",
  green_bold: "header row_index closure binary_whitespace shape_closure shape_externalarg shape_signature",
  cyan_bold: "glob semver semver-range binary_printable shape_datetime shape_glob_interpolation shape_globpattern " +
    "shape_internalcall shape_keyword shape_list shape_record shape_string_interpolation",
  purple_bold: "binary_ascii_other shape_binary shape_float shape_int shape_pipe shape_redirection",
  yellow_bold: "binary_non_ascii shape_range",
  blue_bold: "shape_block shape_flag shape_table",
  green: "shape_custom shape_match_pattern shape_string",
  cyan: "filesize shape_directory shape_external shape_filepath",
  purple: "datetime shape_vardecl shape_variable",
  blue: "empty shape_literal",
  yellow: "shape_operator",
  light_cyan: "bool shape_bool shape_nothing",
  light_purple: "shape_raw_string",
  light_yellow_bold: "shape_external_resolved",
  dark_gray: "hints",
  grey42: "binary_null_char",
  default_underline: "shape_matching_brackets",
};

export const DEFAULT_COLOURS: Rec = Rec.from([
  ...Object.entries(NAMES_BY_STYLE).flatMap(([style, names]) =>
    names.split(" ").map((name): [string, Value] => [name, style])
  ),
  ["leading_trailing_space_bg", Rec.of({ attr: "n" })],
  ["search_result", Rec.of({ bg: "red", fg: "default" })],
  ["selection", Rec.of({ attr: "r" })],
  ["selection_cursor", Rec.of({ attr: "n" })],
  ["shape_garbage", Rec.of({ fg: "default", bg: "red", attr: "b" })],
]);

const EVERY_MODE = ["emacs", "vi_normal", "vi_insert", "helix_normal", "helix_select", "helix_insert"];

function binding(name: string, modifier: string, keycode: string, ...events: Record<string, string>[]): Rec {
  const event = events.length === 1 ? Rec.of(events[0]) : Rec.of({ until: events.map((each) => Rec.of(each)) });
  return Rec.of({ name, modifier, keycode, event, mode: EVERY_MODE });
}

function completionBinding(name: string, modifier: string, keycode: string): Rec {
  return binding(name, modifier, keycode, { send: "menu", name }, { send: "menunext" }, { edit: "complete" });
}

export const DEFAULT_KEYBINDINGS: readonly Rec[] = [
  completionBinding("completion_menu", "none", "tab"),
  completionBinding("ide_completion_menu", "control", "space"),
  binding("completion_previous", "shift", "backtab", { send: "menuprevious" }),
  binding("history_menu", "control", "char_r", { send: "menu", name: "history_menu" }),
  binding("next_page_menu", "control", "char_x", { send: "menupagenext" }),
  binding("undo_or_previous_page_menu", "control", "char_z", { send: "menupageprevious" }, { edit: "undo" }),
  binding("help_menu", "none", "f1", { send: "menu", name: "help_menu" }),
  binding("search_history", "control", "char_q", { send: "searchhistory" }),
];

const MENU_STYLE = Rec.of({ text: "green", selected_text: "green_reverse", description_text: "yellow" });

function menu(name: string, marker: "| " | "? ", type: Record<string, Value>, style: Rec = MENU_STYLE): Rec {
  return Rec.of({
    name,
    marker,
    only_buffer_difference: marker === "? ",
    input_mode: null,
    output_mode: null,
    style,
    type: Rec.of(type),
    source: null,
  });
}

const COLUMNS = { columns: 4n, col_width: 20n, col_padding: 2n };

export const DEFAULT_MENUS: readonly Rec[] = [
  menu("completion_menu", "| ", { layout: "columnar", ...COLUMNS, tab_traversal: "horizontal" }),
  menu(
    "ide_completion_menu",
    "| ",
    {
      layout: "ide",
      min_completion_width: 0n,
      max_completion_width: 50n,
      max_completion_height: 10n,
      padding: 0n,
      border: true,
      cursor_offset: 0n,
      description_mode: "prefer_right",
      min_description_width: 15n,
      max_description_width: 50n,
      max_description_height: 10n,
      description_offset: 1n,
      correct_cursor_pos: false,
    },
    MENU_STYLE.with("selected_text", Rec.of({ attr: "r" })).with("match_text", Rec.of({ attr: "u" }))
      .with("selected_match_text", Rec.of({ attr: "ur" })),
  ),
  menu("history_menu", "? ", { layout: "list", page_size: 10n }),
  menu("help_menu", "? ", { layout: "description", ...COLUMNS, selection_rows: 4n, description_rows: 15n }),
];

export const DEFAULT_EXPLORE: Rec = Rec.of({
  status: Rec.of({ success: Rec.of({ fg: "black", bg: "green" }), error: Rec.of({ fg: "white", bg: "red" }) }),
  try: Rec.of({ reactive: false }),
  selected_cell: Rec.of({ bg: "light_blue" }),
  highlight: Rec.of({ fg: "black", bg: "yellow" }),
});
