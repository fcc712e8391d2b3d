import { paint } from "../../render/style.ts";
import type { Size } from "../keys.ts";
import { clip } from "../layout.ts";
import { oneLine } from "../styled_text.ts";
import { type Menu, type MenuLayout, type MenuMove, NOTHING_FOUND } from "./menu.ts";

/** Numbered entries, a page at a time. */
export class ListLayout implements MenuLayout {
  readonly completes = false;
  #pageSize: number;

  constructor(private readonly fullPageSize: number, private readonly isDescriptionAfter: boolean) {
    this.#pageSize = fullPageSize;
  }

  move(move: MenuMove, menu: Menu): number {
    const pageStart = menu.selected - menu.selected % this.#pageSize;
    if (move === "PagePrevious") return Math.max(0, pageStart - this.#pageSize);
    if (move === "PageNext") return pageStart + this.#pageSize < menu.entries.length ? pageStart + this.#pageSize : 0;
    return menu.cycled(move === "Next" || move === "Down" || move === "Right" ? 1 : -1);
  }

  draw(menu: Menu, room: Size): string[] {
    const { entries, selected, definition: { styles } } = menu;
    if (entries.length === 0) return [paint(NOTHING_FOUND, styles.selected)];
    this.#pageSize = Math.max(1, Math.min(this.fullPageSize, room.rows - 1));
    const page = Math.floor(selected / this.#pageSize);
    const start = page * this.#pageSize;
    const lines = entries.slice(start, start + this.#pageSize).map(({ description }, offset) => {
      const note = description ? [paint(`(${oneLine(description)})`, styles.description)] : [];
      const parts = [menu.label(start + offset)].toSpliced(this.isDescriptionAfter ? 1 : 0, 0, ...note);
      return clip(`${start + offset}: ${parts.join(" ")}`, room.columns, "...");
    });
    const status = `Page ${page + 1}: records ${start} - ${start + lines.length - 1}  total: ${entries.length}`;
    return [...lines, paint(status, styles.selected)];
  }
}
