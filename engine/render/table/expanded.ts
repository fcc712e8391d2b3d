// `table --expand`: nested lists and records become tables inside the cells.
import { checkInterrupt, isList, type List, Rec, type Value } from "../../values/mod.ts";
import { paint } from "../style.ts";
import { wrapText } from "../wrap.ts";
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
import { drawTable, ellipsisColumn, widthOf } from "./draw.ts";
import { ELLIPSIS } from "./fit.ts";
import { paddingOf, type TableSettings } from "./settings.ts";
import { THEMES } from "./themes.ts";

export interface Expansion {
  /** How many levels of nesting are still drawn as tables. */
  readonly depth: number;
  /** With this, a list of scalars in a row is joined by it, not drawn. */
  readonly separator: string | undefined;
}

/** A cell, and how many rows it holds at all depths. */
interface Block {
  readonly cell: Cell;
  readonly rows: number;
}

interface Grid {
  readonly columns: Column[];
  readonly rows: number;
}

const NARROWEST_LAST = 4;

export function drawExpanded(value: List | Rec, settings: TableSettings, expansion: Expansion): string | undefined {
  return new Level(settings, expansion).table(value, true)?.cell.text;
}

function rowsIn(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { rows }) => sum + rows, 0);
}

function isNested(value: Value): value is List | Rec {
  return isList(value) || value instanceof Rec;
}

/** Draws the tables at one depth of nesting, within one width. */
class Level {
  constructor(private readonly settings: TableSettings, private readonly expansion: Expansion) {}

  /** Undefined where the value is empty or does not fit. */
  table(value: List | Rec, stretches: boolean): Block | undefined {
    checkInterrupt();
    if ((isList(value) ? value.length : value.size) === 0) return undefined;
    const grid = isList(value) ? this.#list(value) : this.#record(value);
    if (!grid) return undefined;
    const rowCount = this.settings.config.table.footer_inheritance ? grid.rows : undefined;
    const text = drawTable(grid.columns, this.settings, { rowCount, stretches });
    return text === undefined ? undefined : { cell: new Cell(text), rows: grid.rows };
  }

  #nested(value: Value, width: number): Block | undefined {
    const { depth, separator } = this.expansion;
    if (depth === 0 || !isNested(value)) return undefined;
    return new Level({ ...this.settings, width, firstIndex: 0 }, { depth: depth - 1, separator }).table(
      value,
      value instanceof Rec,
    );
  }

  #wrapped(text: string, width: number): string {
    const { trim } = this.settings.config.table;
    return wrapText(text, width, trim.methodology === "wrapping" && trim.wrapping_try_keep_words);
  }

  #record(record: Rec): Grid | undefined {
    const { settings } = this;
    const theme = THEMES[settings.mode];
    const style = headerStyle(settings);
    const keys = record.keys.map((key) => new Cell(key, "left", style));
    const width = settings.width - widthOf({ cells: keys }) - 1 - 2 * (theme.side.length + paddingOf(settings));
    if (width < 0) return undefined;
    const blocks = record.values.map((value, slot): Block => {
      const nested = this.#nested(value, width);
      // A key stands beside the first row of a nested table, not beside its border.
      if (nested && theme.top && keys[slot].text !== "") keys[slot] = keys[slot].withText(`\n${keys[slot].text}`);
      if (nested) return nested;
      const text = paint(cellText(value, settings), isNested(value) ? "" : valueStyle(value, settings));
      return { cell: new Cell(this.expansion.depth === 0 ? text : this.#wrapped(text, width)), rows: 1 };
    });
    return { columns: [{ cells: keys }, { cells: blocks.map(({ cell }) => cell) }], rows: rowsIn(blocks) };
  }

  #item(value: Value | undefined, width: number): Block {
    const { settings, expansion: { depth, separator } } = this;
    if (separator !== undefined && depth > 0 && isList(value) && !value.some(isNested)) {
      return { cell: new Cell(value.map((item) => cellText(item, settings)).join(separator)), rows: 1 };
    }
    const nested = value === undefined ? undefined : this.#nested(value, width);
    if (nested) return nested;
    const cell = rowCell(value, settings);
    return { cell: cell.width > width ? cell.withText(this.#wrapped(cell.text, width)) : cell, rows: 1 };
  }

  #list(rows: List): Grid | undefined {
    const { settings } = this;
    const allNames = tableColumns(rows);
    const hasIndex = showsIndex(allNames, settings);
    const names = allNames.filter((name) => !hasIndex || name !== INDEX_COLUMN);
    const columns: Column[] = [];
    if (hasIndex) {
      columns.push(indexColumn(rows, names.length > 0, settings));
    }
    const edges = paddingOf(settings) + 1;
    const spare = settings.width - 1 - (columns.length > 0 ? widthOf(columns[0]) + edges : 0);
    if (settings.width < 5 || spare <= 0) return undefined;
    if (names.length > 0) return this.#namedColumns(rows as readonly Rec[], names, columns, spare);
    if (spare - edges <= (columns.length > 0 ? 0 : 1)) return undefined;
    const blocks = rows.map((row) => this.#item(row, spare - edges));
    return { columns: [...columns, { cells: blocks.map(({ cell }) => cell) }], rows: rowsIn(blocks) };
  }

  /** Each column takes what it needs of the `spare` width, but leaves enough for a `...` after it. */
  #namedColumns(rows: readonly Rec[], names: readonly string[], columns: Column[], spare: number): Grid | undefined {
    const edges = paddingOf(this.settings) + 1;
    const mark = ELLIPSIS.length + edges;
    let tallest = 0;
    let shown = 0;
    for (const name of names) {
      const following = names.length - shown - 1;
      let width = spare - edges;
      if (following > 1) width -= mark;
      else if (following === 1 && width > NARROWEST_LAST) width -= NARROWEST_LAST;
      if (width <= 0) break;
      const blocks = rows.map((row) => this.#item(row.get(name), width));
      const cells = blocks.map(({ cell }) => cell.width > width ? cell.withText("\ufffd") : cell);
      columns.push({ name: this.#wrapped(name, width), cells });
      spare -= Math.min(width, widthOf({ name, cells })) + edges;
      tallest = Math.max(tallest, rowsIn(blocks));
      shown++;
    }
    if (shown === names.length) return { columns, rows: tallest };
    const ellipsis = ellipsisColumn(ELLIPSIS, rows.length);
    while (spare < mark && columns.length > 0) spare += widthOf(columns.pop()!) + edges;
    return columns.length === 0 && spare <= mark + 1 ? undefined : { columns: [...columns, ellipsis], rows: tallest };
  }
}
