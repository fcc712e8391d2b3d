// `table --collapse`: nested values share the borders of the table around them.
import { isList, type List, Rec, type Value } from "../../values/mod.ts";
import { paint } from "../style.ts";
import { padEnd, textWidth } from "../width.ts";
import { wrapText } from "../wrap.ts";
import { cellText, headerStyle, valueStyle } from "./cell.ts";
import { ELLIPSIS } from "./fit.ts";
import { paddingOf, type TableSettings } from "./settings.ts";
import { fullTheme, type Theme } from "./themes.ts";

/** A text, or boxes side by side or one above another. */
type Box = string | { readonly isRow: boolean; readonly parts: readonly Box[] };

type Fitted = readonly [box: Box, width: number];

const LONG_TEXT = 50;
const LONG_TEXT_FOLD = 30;
const NARROWEST_FOLD = 11;
const ASSUMED_PADDING = 2;

export function drawCollapsed(value: List | Rec, settings: TableSettings): string | undefined {
  const theme = fullTheme(settings.mode);
  const fitted = fit(boxOf(value, settings), settings.width - 2 * theme.side.length, theme.divider.length);
  return fitted && new Canvas(theme, settings).draw(fitted[0]);
}

function stack(parts: readonly Box[]): Box {
  return parts.length === 0 ? "" : { isRow: false, parts };
}

function boxOf(value: Value, settings: TableSettings): Box {
  const heading = (key: string): string => paint(key, headerStyle(settings));
  if (value instanceof Rec) {
    const width = value.keys.reduce((widest, key) => Math.max(widest, textWidth(key)), 0);
    return stack(
      value.entries().map(([key, field]) => (
        { isRow: true, parts: [heading(key) + " ".repeat(width - textWidth(key)), boxOf(field, settings)] }
      )),
    );
  }
  if (!isList(value)) {
    const text = paint(cellText(value, settings), valueStyle(value, settings));
    return textWidth(text) > LONG_TEXT ? wrapText(text, LONG_TEXT_FOLD, false) : text;
  }
  const keys = value[0] instanceof Rec ? value[0].keys : [];
  const isAlike = (row: Value): row is Rec =>
    row instanceof Rec && row.size === keys.length && row.keys.every((key, slot) => key === keys[slot]);
  if (keys.length === 0 || !value.every(isAlike)) return stack(value.map((item) => boxOf(item, settings)));
  const parts = keys.map((key, slot) =>
    stack([heading(key), ...value.map((row) => boxOf(row.values[slot], settings))])
  );
  return { isRow: true, parts };
}

/** The box with its texts folded, and what still overflows replaced by `...`. */
function fit(box: Box, room: number, divider: number): Fitted | undefined {
  const ellipsis: Fitted = [ELLIPSIS, ELLIPSIS.length + ASSUMED_PADDING];
  const fallback = room >= ellipsis[1] ? ellipsis : undefined;
  if (typeof box === "string") {
    const inner = room - ASSUMED_PADDING;
    if (inner > 0 && textWidth(box) <= inner) return [box, textWidth(box) + ASSUMED_PADDING];
    return inner >= NARROWEST_FOLD ? [wrapText(box, inner, false), room] : fallback;
  }
  const parts: Box[] = [];
  let used = 0;
  for (const part of box.parts) {
    const edge = box.isRow && parts.length + 1 < box.parts.length ? divider : 0;
    const fitted = fit(part, box.isRow ? room - used - edge : room, divider);
    if (!fitted) break;
    parts.push(fitted[0]);
    used = box.isRow ? used + fitted[1] + edge : Math.max(used, fitted[1]);
  }
  if (parts.length === box.parts.length) return [{ ...box, parts }, used];
  if (!box.isRow || box.parts.length === 1) return undefined;
  if (parts.length === 0) return fallback;
  if (room - used >= ellipsis[1]) return [{ ...box, parts: [...parts, ELLIPSIS] }, used + ellipsis[1]];
  return [{ ...box, parts: parts.with(-1, ELLIPSIS) }, ellipsis[1]];
}

const [UP, DOWN, LEFT, RIGHT] = [1, 2, 4, 8];

/** Boxes are placed on a grid of characters; each border character then follows from the lines that meet there. */
class Canvas {
  /** By line and column: the directions in which borders leave a place, or the text that starts there. */
  readonly #places: (number | string)[][] = [];
  readonly #sizes = new Map<Box, readonly [width: number, height: number]>();
  readonly #gapAcross: number;
  readonly #gapDown: number;

  constructor(private readonly theme: Theme, private readonly settings: TableSettings) {
    this.#gapAcross = theme.divider.length;
    this.#gapDown = theme.row ? 1 : 0;
  }

  draw(box: Box): string {
    const [width, height] = this.#size(box);
    this.#place(box, 1, 1, width, height);
    const lines = this.#places.map((places) => {
      const shown = this.theme.side || !this.#gapAcross ? places : places.slice(1, -1);
      return shown.map((place) => typeof place === "string" ? place : this.#border(place)).join("");
    });
    return lines.filter((line) => line !== undefined).join("\n");
  }

  #size(box: Box): readonly [width: number, height: number] {
    if (typeof box === "string") return [textWidth(box) + paddingOf(this.settings), box.split("\n").length];
    let size = this.#sizes.get(box);
    if (size) return size;
    const sizes = box.parts.map((part) => this.#size(part));
    const along = (axis: number, gap: number): number => sizes.reduce((sum, part) => sum + part[axis] + gap, -gap);
    const across = (axis: number): number => sizes.reduce((most, part) => Math.max(most, part[axis]), 0);
    size = box.isRow ? [along(0, this.#gapAcross), across(1)] : [across(0), along(1, this.#gapDown)];
    this.#sizes.set(box, size);
    return size;
  }

  /** The last part of a box takes whatever room the others leave. */
  #place(box: Box, x: number, y: number, width: number, height: number): void {
    if (typeof box === "string") return this.#placeText(box, x, y, width, height);
    let offset = 0;
    box.parts.forEach((part, index) => {
      const whole = box.isRow ? width : height;
      const size = index + 1 < box.parts.length ? this.#size(part)[box.isRow ? 0 : 1] : whole - offset;
      if (box.isRow) this.#place(part, x + offset, y, size, height);
      else this.#place(part, x, y + offset, width, size);
      offset += size + (box.isRow ? this.#gapAcross : this.#gapDown);
    });
  }

  #placeText(text: string, x: number, y: number, width: number, height: number): void {
    const lines = text.split("\n");
    const indent = " ".repeat(this.settings.config.table.padding.left);
    for (let row = 0; row < height; row++) {
      const places = this.#places[y + row] ??= [];
      if (width > 0) places[x] = padEnd(indent + (lines[row] ?? ""), width);
      for (const column of this.#gapAcross ? [x - 1, x + width] : []) this.#mark(column, y + row, UP | DOWN);
    }
    for (const [row, inward] of this.#gapDown ? [[y - 1, DOWN], [y + height, UP]] : []) {
      for (let column = x; column < x + width; column++) this.#mark(column, row, LEFT | RIGHT);
      this.#mark(x - 1, row, inward | RIGHT);
      this.#mark(x + width, row, inward | LEFT);
    }
  }

  #mark(x: number, y: number, directions: number): void {
    const places = this.#places[y] ??= [];
    places[x] = directions | places[x] as number;
  }

  #border(directions: number): string {
    const { top, row, bottom, divider } = this.theme;
    if (directions === (UP | DOWN)) return divider;
    if (directions === (LEFT | RIGHT)) return row![1];
    const rule = !(directions & UP) ? top : !(directions & DOWN) ? bottom : row;
    return rule![!(directions & LEFT) ? 0 : !(directions & RIGHT) ? 3 : 2];
  }
}
