// Reads an entry of `$env.config.menus`.
import { parseStyle, type Style } from "../../render/style.ts";
import { Rec } from "../../values/mod.ts";
import { ColumnarLayout, type GridOptions } from "../menus/columnar.ts";
import { DescriptionLayout } from "../menus/description.ts";
import { IdeLayout } from "../menus/ide.ts";
import { ListLayout } from "../menus/list.ts";
import type { MenuDefinition, MenuLayout, MenuStyles } from "../menus/menu.ts";
import { Fields } from "./fields.ts";

export type LayoutName = "columnar" | "list" | "ide" | "description";

const UNCOLOURED: MenuStyles = { text: "", selected: "7", description: "", match: "", selectedMatch: "" };

/** `sourceFor` gives the entries, which by default depend on the layout. */
export function readMenu(
  menu: Rec,
  hasColour: boolean,
  sourceFor: (layout: LayoutName) => MenuDefinition["source"],
): MenuDefinition {
  const fields = new Fields(menu, `the menu '${menu.get("name")}'`);
  const type = new Fields(fields.required("type"), fields.owner);
  const name = type.choice("layout", ["columnar", "list", "ide", "description"]);
  const layout = (): MenuLayout => readLayout(name, type);
  // Made once now, so that a fault is reported with the config and not at some later key.
  layout();
  return {
    marker: fields.text("marker"),
    input: fields.choice(
      "input_mode",
      ["diff", "cursor_prefix", "full_buffer"],
      fields.flag("only_buffer_difference") ? "diff" : "cursor_prefix",
    ),
    output: fields.choice("output_mode", ["suggested_span", "full_buffer", "extend_to_end"], "suggested_span"),
    styles: hasColour ? readStyles(new Fields(fields.optional("style") ?? Rec.EMPTY, fields.owner)) : UNCOLOURED,
    layout,
    source: sourceFor(name),
  };
}

function readStyles(fields: Fields): MenuStyles {
  const style = (name: string, fallback: Style): Style => parseStyle(fields.optional(name) ?? null) ?? fallback;
  return {
    text: style("text", "90"),
    selected: style("selected_text", "1;7;32"),
    description: style("description_text", "33"),
    match: style("match_text", "4"),
    selectedMatch: style("selected_match_text", "4"),
  };
}

function readLayout(name: LayoutName, type: Fields): MenuLayout {
  const size = (field: string, fallback: number, least: number = 0): number =>
    Math.max(least, type.number(field, fallback));
  const grid = (): GridOptions => ({
    columns: size("columns", 4, 1),
    columnWidth: type.optional("col_width") === undefined ? undefined : size("col_width", 0),
    padding: size("col_padding", 2),
    isVertical: type.choice("tab_traversal", ["horizontal", "vertical"], "horizontal") === "vertical",
  });
  switch (name) {
    case "columnar":
      return new ColumnarLayout(grid());
    case "description":
      return new DescriptionLayout({
        ...grid(),
        selectionRows: size("selection_rows", 4, 1),
        descriptionRows: size("description_rows", 10, 1),
      });
    case "list":
      return new ListLayout(
        size("page_size", 10, 1),
        type.choice("description_position", ["before", "after"], "before") === "after",
      );
    case "ide":
      return new IdeLayout({
        minWidth: size("min_completion_width", 0),
        maxWidth: size("max_completion_width", 50, 3),
        maxHeight: size("max_completion_height", 10, 1),
        padding: size("padding", 0),
        hasBorder: !!type.optional("border"),
        cursorOffset: type.number("cursor_offset", 0),
        alignsWithWord: type.flag("correct_cursor_pos"),
        descriptionSide: type.choice("description_mode", ["left", "right", "prefer_right"], "prefer_right"),
        minDescriptionWidth: size("min_description_width", 0),
        maxDescriptionWidth: size("max_description_width", 50),
        maxDescriptionHeight: size("max_description_height", 10),
        descriptionOffset: size("description_offset", 1),
      });
  }
}
