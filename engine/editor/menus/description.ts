import { plainText } from "../../render/escapes.ts";
import { paint } from "../../render/style.ts";
import type { Size } from "../keys.ts";
import { oneLine } from "../styled_text.ts";
import { ColumnarLayout, type GridOptions } from "./columnar.ts";
import type { Menu, MenuMove, Suggestion } from "./menu.ts";

export interface DescriptionOptions extends GridOptions {
  readonly selectionRows: number;
  readonly descriptionRows: number;
}

/** A small grid above the whole description of the selected entry. Left and Right pick one of its examples. */
export class DescriptionLayout extends ColumnarLayout {
  override readonly completes = false;
  #described: Suggestion | undefined;
  #example: number | undefined;
  #skippedLines = 0;

  constructor(private readonly heights: DescriptionOptions) {
    super(heights);
  }

  override move(move: MenuMove, menu: Menu): number {
    const examples = menu.entries[menu.selected].extra?.length ?? 0;
    if (move === "PageNext" || move === "PagePrevious") {
      this.#skippedLines += (move === "PageNext" ? 1 : -1) * this.heights.descriptionRows;
    } else if (move !== "Left" && move !== "Right") return super.move(move, menu);
    else if (examples > 0) {
      this.#example = ((this.#example ?? (move === "Left" ? 0 : -1)) + (move === "Left" ? examples - 1 : 1)) % examples;
    }
    return menu.selected;
  }

  override draw(menu: Menu, room: Size): string[] {
    const { selectionRows, descriptionRows } = this.heights;
    const { styles } = menu.definition;
    const grid = this.drawGrid(menu, { ...room, rows: Math.min(selectionRows, room.rows) }, false);
    const entry = menu.entries[menu.selected];
    if (entry !== this.#described) [this.#described, this.#example, this.#skippedLines] = [entry, undefined, 0];
    const description = plainText(entry?.description ?? "").split("\n");
    this.#skippedLines = Math.max(0, Math.min(this.#skippedLines, description.length - descriptionRows));
    const examples = (entry?.extra ?? []).map((code, index) =>
      paint(oneLine(code), index === this.#example ? styles.selected : styles.text)
    );
    const height = Math.min(descriptionRows, Math.max(1, room.rows - grid.length - examples.length));
    const shown = description.slice(this.#skippedLines, this.#skippedLines + height).map((line) =>
      paint(line, styles.description)
    );
    return [...grid, ...shown, ...examples].slice(0, room.rows);
  }

  insertion(entry: Suggestion): string | undefined {
    return this.#example === undefined ? undefined : entry.extra?.[this.#example];
  }
}
