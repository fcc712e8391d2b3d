import { plainText } from "../../render/escapes.ts";
import { paint } from "../../render/style.ts";
import { lineWidth, padEnd } from "../../render/width.ts";
import type { Size } from "../keys.ts";
import { boxed, fit, scrolledTo, wrapWords } from "../layout.ts";
import { labelOf, type Menu, type MenuLayout, type MenuMove, NOTHING_FOUND } from "./menu.ts";

export interface IdeOptions {
  readonly minWidth: number;
  readonly maxWidth: number;
  readonly maxHeight: number;
  readonly padding: number;
  readonly hasBorder: boolean;
  readonly cursorOffset: number;
  /** Line the entries up with the start of the word, rather than with the cursor. */
  readonly alignsWithWord: boolean;
  readonly descriptionSide: "left" | "right" | "prefer_right";
  readonly minDescriptionWidth: number;
  readonly maxDescriptionWidth: number;
  readonly maxDescriptionHeight: number;
  readonly descriptionOffset: number;
}

/** A box under the cursor, with the selected entry's description beside it. */
export class IdeLayout implements MenuLayout {
  readonly completes = true;
  #top = 0;
  #height = 1;

  constructor(private readonly options: IdeOptions) {}

  move(move: MenuMove, menu: Menu): number {
    const steps = {
      Next: 1,
      Down: 1,
      Previous: -1,
      Up: -1,
      Left: 0,
      Right: 0,
      PageNext: this.#height,
      PagePrevious: -this.#height,
    };
    return menu.cycled(steps[move]);
  }

  draw(menu: Menu, room: Size, wordColumn: number): string[] {
    const { entries, selected, definition: { styles } } = menu;
    if (entries.length === 0) return [paint(NOTHING_FOUND, styles.selected)];
    const { minWidth, maxWidth, maxHeight, padding, hasBorder, cursorOffset, alignsWithWord } = this.options;
    const border = hasBorder ? 2 : 0;
    const widest = entries.reduce((width, entry) => Math.max(width, lineWidth(labelOf(entry))), 0);
    const width = Math.min(Math.max(widest + 2 * padding + border, minWidth), maxWidth, room.columns);
    this.#height = Math.max(1, Math.min(entries.length, maxHeight - border, room.rows - border));
    this.#top = Math.min(scrolledTo(selected, this.#top, this.#height), entries.length - this.#height);
    const labels = Array.from({ length: this.#height }, (_, row) => " ".repeat(padding) + menu.label(this.#top + row));
    const box = this.#framed(labels, width - border);
    const column = wordColumn + (alignsWithWord ? 0 : entries[selected].end - entries[selected].start);
    const left = Math.max(0, Math.min(column + cursorOffset - border / 2, room.columns - width));
    return this.#withDescription(box, left, width, menu, room);
  }

  #withDescription(box: readonly string[], left: number, width: number, menu: Menu, room: Size): string[] {
    const { descriptionSide, descriptionOffset: gap, hasBorder, ...limits } = this.options;
    const text = plainText(menu.entries[menu.selected].description ?? "");
    const border = hasBorder ? 2 : 0;
    const roomOnRight = room.columns - left - width - gap;
    const isRight = descriptionSide === "right" ||
      (descriptionSide === "prefer_right" && roomOnRight >= limits.minDescriptionWidth);
    const inside = Math.min(limits.maxDescriptionWidth, isRight ? roomOnRight : left - gap) - border;
    if (text === "" || inside < 1) return box.map((line) => " ".repeat(left) + line);
    const lines = wrapWords(text, inside).slice(
      0,
      Math.max(1, Math.min(limits.maxDescriptionHeight, room.rows) - border),
    );
    const used = Math.min(inside, Math.max(limits.minDescriptionWidth - border, ...lines.map(lineWidth)));
    const note = this.#framed(lines.map((line) => paint(line, menu.definition.styles.description)), used);
    return Array.from({ length: Math.max(box.length, note.length) }, (_, row) => {
      const [entry, remark] = [box[row] ?? "", note[row] ?? ""];
      if (isRight) return padEnd(" ".repeat(left) + entry, left + width + gap) + remark;
      return padEnd(" ".repeat(left - gap - used - border) + remark, left) + entry;
    });
  }

  #framed(lines: readonly string[], width: number): string[] {
    return this.options.hasBorder ? boxed(lines, width) : lines.map((line) => fit(line, width));
  }
}
