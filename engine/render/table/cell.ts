// The text, alignment and colour of a value in a table.
import { pollInterrupt } from "../../base/mod.ts";
import {
  columnsOf,
  CustomValue,
  Duration,
  Filesize,
  fixedFloatText,
  isList,
  kindOf,
  type List,
  Rec,
  toShortText,
  toText,
  type Value,
} from "../../values/mod.ts";
import { paint, type Style } from "../style.ts";
import { isSimple, textWidth } from "../width.ts";
import { hasNamesOnBorder, type TableSettings } from "./settings.ts";

export type Alignment = "left" | "centre" | "right";

export class Cell {
  declare readonly text: string;
  declare readonly alignment: Alignment;
  declare readonly style: Style;
  declare readonly width: number;
  declare readonly isOneLine: boolean;

  constructor(text: string, alignment: Alignment = "left", style: Style = "") {
    pollInterrupt();
    const simple = isSimple(text);
    this.text = text;
    this.alignment = alignment;
    this.style = style;
    this.width = simple ? text.length : textWidth(text);
    this.isOneLine = simple || !text.includes("\n");
  }

  withText(text: string): Cell {
    return text === this.text ? this : new Cell(text, this.alignment, this.style);
  }
}

export interface Column {
  /** Either every column of a table has a name, or none has. */
  readonly name?: string;
  readonly cells: readonly Cell[];
  readonly role?: "index" | "ellipsis";
}

export const INDEX_COLUMN = "index";

export function cellText(value: Value, { config }: TableSettings): string {
  pollInterrupt();
  if (typeof value === "string") {
    return /[\t\r]/.test(value) ? value.replaceAll("\t", "    ").replaceAll("\r", "") : value;
  }
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return fixedFloatText(value, Math.max(0, Math.min(config.float_precision, 65_535)));
  return toShortText(value, config);
}

export function valueStyle(value: Value, { palette }: TableSettings): Style {
  if (!palette) return "";
  const name = value instanceof CustomValue ? value.typeName : kindOf(value);
  const isTable = isList(value) && value.length > 0 && value.every((row) => row instanceof Rec);
  return name === "closure" || isTable ? "" : palette.style(name, value);
}

export function valueCell(value: Value, settings: TableSettings): Cell {
  const isAmount = typeof value === "bigint" || typeof value === "number" || value instanceof Filesize ||
    value instanceof Duration;
  return new Cell(cellText(value, settings), isAmount ? "right" : "left", valueStyle(value, settings));
}

/** The cell with the spaces at the ends of its lines coloured, where the config asks for that. */
function withMarkedSpaces(cell: Cell, { palette }: TableSettings): Cell {
  const style = palette?.style("leading_trailing_space_bg");
  return style ? cell.withText(cell.text.replace(/^[^\S\n]+|[^\S\n]+$/gm, (spaces) => paint(spaces, style))) : cell;
}

function missingCell({ config, palette }: TableSettings): Cell {
  return new Cell(config.table.missing_value_symbol, "centre", palette?.style("empty"));
}

export function headerStyle({ palette }: TableSettings): Style {
  return palette?.style("header", "") ?? "";
}

/** The numbers of the rows or, where a row has one, its own `index`. */
export function indexColumn(rows: List, isNamed: boolean, settings: TableSettings): Column {
  const style = settings.palette?.style("row_index", "");
  const alignment = isNamed && hasNamesOnBorder(settings) ? "left" : "right";
  const cells = rows.map((row, number) => {
    const own = row instanceof Rec ? row.get(INDEX_COLUMN) : undefined;
    const text = own === undefined ? String(settings.firstIndex + number) : toText(own, settings.config, "");
    return new Cell(text, alignment, style);
  });
  return { name: isNamed ? "#" : undefined, cells, role: "index" };
}

/** A list has columns only if every item is a record. */
export function tableColumns(rows: List): string[] {
  return rows.every((row) => row instanceof Rec) ? columnsOf(rows) : [];
}

export function showsIndex(columns: readonly string[], { config, hidesIndex }: TableSettings): boolean {
  const mode = config.table.index_mode;
  return !hidesIndex && (mode === "always" || (mode === "auto" && columns.includes(INDEX_COLUMN)));
}

/** The cell for an item of a list or a field of a row. The value is undefined where the row lacks the column. */
export function rowCell(value: Value | undefined, settings: TableSettings): Cell {
  return value === undefined ? missingCell(settings) : withMarkedSpaces(valueCell(value, settings), settings);
}
