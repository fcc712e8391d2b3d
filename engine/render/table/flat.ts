// The usual table, in which a nested value is only summarised, as in `[list 3 items]`.
import { DEFAULT_CONFIG } from "../../runtime/mod.ts";
import type { List, Rec } from "../../values/mod.ts";
import { paint } from "../style.ts";
import {
  Cell,
  cellText,
  type Column,
  headerStyle,
  INDEX_COLUMN,
  indexColumn,
  rowCell,
  showsIndex,
  tableColumns,
  valueStyle,
} from "./cell.ts";
import { drawTable } from "./draw.ts";
import type { TableSettings } from "./settings.ts";

export function drawList(rows: List, settings: TableSettings): string | undefined {
  const names = tableColumns(rows);
  const columns: Column[] = [];
  const hasIndex = showsIndex(names, settings);
  if (hasIndex) columns.push(indexColumn(rows, names.length > 0, settings));
  if (names.length === 0) {
    columns.push({ cells: rows.map((row) => rowCell(row, settings)) });
  }
  for (const name of names) {
    if (hasIndex && name === INDEX_COLUMN) continue;
    columns.push({ name, cells: rows.map((row) => rowCell((row as Rec).get(name), settings)) });
  }
  return drawTable(columns, settings);
}

export function drawRecord(record: Rec, settings: TableSettings): string | undefined {
  const style = headerStyle(settings);
  const keys = record.keys.map((key) => new Cell(key, "left", style));
  const values = record.values.map((value) => new Cell(paint(cellText(value, settings), valueStyle(value, settings))));
  return drawTable([{ cells: keys }, { cells: values }], settings);
}

/** The box that says `empty list` or `empty record`. It looks the same in every theme. */
export function drawEmpty(kind: "list" | "record", settings: TableSettings): string | undefined {
  const cell = new Cell(`empty ${kind}`, "left", settings.palette ? "2" : "");
  return drawTable([{ cells: [cell] }], { ...settings, config: DEFAULT_CONFIG, mode: "rounded" });
}
