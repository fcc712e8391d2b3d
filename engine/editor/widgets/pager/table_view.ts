import { paint } from "../../../render/style.ts";
import { lineWidth } from "../../../render/width.ts";
import { columnsOf, CustomValue, isList, type List, Rec, type Value } from "../../../values/mod.ts";
import { chordOf, type Size, type TerminalEvent } from "../../keys.ts";
import { fit, scrolledTo } from "../../layout.ts";
import { oneLine } from "../../styled_text.ts";
import { columnStep, rowAfter } from "../navigation.ts";
import type { PickerCell } from "../picker_rows.ts";
import { TextView } from "./text_view.ts";
import { markFound, type PagerServices, progressText, type Reaction, type View } from "./view.ts";

const WIDEST_CELL = 60;
const MISSING: PickerCell = { text: "❎" };

/** The view that suits a value. */
export function viewOf(title: string, given: Value, services: PagerServices): View {
  const value = given instanceof CustomValue ? given.toBase() : given;
  const hasCells = isList(value) ? value.length > 0 : value instanceof Rec && value.size > 0;
  if (hasCells) return new TableView(title, value as List | Rec, services);
  return new TextView(title, value, typeof value === "string" ? value : services.expand(value), services.styles);
}

/** A list or a record as a grid. It scrolls until `i` or Enter puts a cursor on its cells. */
class TableView implements View {
  readonly #items: List;
  /** None for a list that is not a table. */
  readonly #names: readonly string[];
  /** The names run down the side, as a record's do at first. */
  #isTransposed: boolean;
  #hasCursor = false;
  #row = 0;
  #column = 0;
  #top = 0;
  #left = 0;
  #height = 1;

  constructor(readonly title: string, private readonly whole: List | Rec, private readonly services: PagerServices) {
    this.#items = isList(whole) ? whole : [whole];
    this.#names = this.#items.every((item) => item instanceof Rec) ? columnsOf(this.#items) : [];
    this.#isTransposed = whole instanceof Rec;
  }

  get value(): Value {
    return this.#hasCursor ? this.#valueAt(this.#row, this.#column) ?? null : this.whole;
  }

  get position(): string {
    return `${this.#hasCursor ? "EDIT" : "VIEW"}│ ${this.#row},${this.#column}│ ${
      progressText(this.#row, this.#extent[0])
    }`;
  }

  get #extent(): [rows: number, columns: number] {
    const fields = Math.max(1, this.#names.length);
    return this.#isTransposed ? [fields, this.#items.length] : [this.#items.length, fields];
  }

  draw(size: Size, search: string): string[] {
    const { styles, showsHeader, showsIndex } = this.services;
    const hasHeader = showsHeader && !this.#isTransposed && this.#names.length > 0;
    const [rowCount, columnCount] = this.#extent;
    this.#height = Math.max(1, size.rows - (hasHeader ? 3 : 0));
    this.#top = this.#hasCursor
      ? scrolledTo(this.#row, this.#top, this.#height)
      : Math.max(0, Math.min(this.#row, rowCount - this.#height));
    if (!this.#hasCursor) this.#row = this.#top;
    const rows = Array.from(
      { length: Math.min(this.#height, rowCount - this.#top) },
      (_, offset) => this.#top + offset,
    );
    const block = (name: string, cells: readonly string[]): string[] => {
      const texts = hasHeader ? [paint(oneLine(name), styles.header), ...cells] : cells;
      const width = Math.min(WIDEST_CELL, Math.max(...texts.map(lineWidth)));
      return texts.map((text) => ` ${fit(text, width)} `);
    };
    const cellsOf = (column: number): string[] =>
      block(
        this.#names[column] ?? "",
        rows.map((row) => {
          const { text, style = "" } = this.#cellAt(row, column);
          const isSelected = this.#hasCursor && row === this.#row && column === this.#column;
          return markFound(paint(text || " ", isSelected ? styles.selected : style), search, styles.found);
        }),
      );

    const margins: string[][] = [];
    if (showsIndex) margins.push(block("", rows.map((row) => paint(String(row), styles.index))));
    if (showsHeader && this.#isTransposed) {
      margins.push(block("", rows.map((row) => paint(oneLine(this.#names[row] ?? ""), styles.header))));
    }
    const widthOf = (blocks: readonly string[][]): number =>
      blocks.reduce((sum, cells) => sum + lineWidth(cells[0]) + 1, 0);
    this.#left = this.#hasCursor ? Math.min(this.#left, this.#column) : this.#column;
    const blocks = [...margins];
    for (
      let column = this.#left;
      column < columnCount && (column <= this.#column || widthOf(blocks) < size.columns);
      column++
    ) {
      blocks.push(cellsOf(column));
      while (column <= this.#column && this.#left < column && widthOf(blocks) > size.columns) {
        blocks.splice(margins.length, 1);
        this.#left++;
      }
    }

    const bar = paint("│", styles.separator);
    const lines = blocks[0].map((_, line) => blocks.map((cells) => cells[line] + bar).join(""));
    const rule = (cross: string): string =>
      paint(
        blocks.map((cells) => "─".repeat(lineWidth(cells[0])) + cross).join("").padEnd(size.columns, "─"),
        styles.separator,
      );
    return hasHeader ? [rule("┬"), lines[0], rule("┼"), ...lines.slice(1)] : lines;
  }

  handle(event: TerminalEvent): Reaction {
    const chord = event.type === "key" ? chordOf(event) : "";
    const [rowCount, columnCount] = this.#extent;
    this.#row = rowAfter(chord, this.#row, rowCount, this.#height) ?? this.#row;
    this.#column = Math.max(0, Math.min(this.#column + columnStep(chord), columnCount - 1));
    if (chord === "Esc" || chord === "q") {
      if (!this.#hasCursor) return "close";
      [this.#hasCursor, this.#row, this.#column] = [false, this.#top, this.#left];
    } else if (chord === "t") {
      [this.#isTransposed, this.#row, this.#column] = [!this.#isTransposed, this.#column, this.#row];
    } else if (chord === "e") {
      return new TextView("", this.value, this.services.expand(this.value), this.services.styles);
    } else if (chord === "Enter" && this.#hasCursor) return viewOf(this.#cellPath(), this.value, this.services);
    else if (chord === "Enter" || chord === "i") this.#hasCursor = true;
  }

  find(text: string): (() => void)[] {
    const [rowCount, columnCount] = this.#extent;
    const places: (() => void)[] = [];
    for (let row = 0; row < rowCount; row++) {
      for (let column = 0; column < columnCount; column++) {
        if (this.#cellAt(row, column).text.includes(text)) {
          places.push(() => [this.#hasCursor, this.#row, this.#column] = [true, row, column]);
        }
      }
    }
    return places;
  }

  scrollToEnd(): void {
    this.#row = this.#extent[0] - 1;
  }

  #cellPath(): string {
    const [item, field] = this.#isTransposed ? [this.#column, this.#row] : [this.#row, this.#column];
    return [isList(this.whole) ? item : undefined, this.#names[field]].filter((step) => step !== undefined).join(".");
  }

  #valueAt(row: number, column: number): Value | undefined {
    const [item, field] = this.#isTransposed ? [column, row] : [row, column];
    return this.#names.length === 0 ? this.#items[item] : (this.#items[item] as Rec).get(this.#names[field]);
  }

  #cellAt(row: number, column: number): PickerCell {
    const value = this.#valueAt(row, column);
    return value === undefined ? MISSING : this.services.cell(value);
  }
}
