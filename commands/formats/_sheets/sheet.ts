import { MAX_EXPANSION, tooLarge } from "../../../engine/values/data_limits.ts";
import type { Value } from "../../../engine/values/mod.ts";

/** Counts what a workbook gains from cells that are repeated or skipped, not written out. */
export class Expansion {
  #total = 0;

  add(cells: number): void {
    if (!((this.#total += cells) <= MAX_EXPANSION)) {
      throw tooLarge("workbook", `${MAX_EXPANSION} empty or repeated cells`);
    }
  }
}

/** The cells of a sheet that hold something. Rows and columns count from 0. */
export class Sheet {
  top = Infinity;
  #bottom = -1;
  #left = Infinity;
  #right = -1;
  #count = 0;
  readonly #rows = new Map<number, Value[]>();

  constructor(private readonly expansion: Expansion) {}

  set(row: number, column: number, value: Value): void {
    let cells = this.#rows.get(row);
    if (!cells) this.#rows.set(row, cells = []);
    cells[column] = value;
    this.#count++;
    this.top = Math.min(this.top, row);
    this.#bottom = Math.max(this.#bottom, row);
    this.#left = Math.min(this.#left, column);
    this.#right = Math.max(this.#right, column);
  }

  /** The rows from `first` to the last in use, over the columns in use, with null in each empty cell. */
  grid(first: number): Value[][] {
    const height = this.#bottom + 1 - first;
    if (height <= 0) return [];
    const width = this.#right + 1 - this.#left;
    this.expansion.add(Math.max(0, height * width - this.#count));
    return Array.from({ length: height }, (_, index) => {
      const cells = this.#rows.get(first + index) ?? [];
      return Array.from({ length: width }, (_, column) => cells[this.#left + column] ?? null);
    });
  }
}

/** A workbook's sheets, by name and in order. `isWanted` says which to read. */
export type ReadWorkbook = (bytes: Uint8Array, isWanted: (name: string) => boolean) => Map<string, Sheet>;

/** A cell's number: a float, unless it has more digits than a float can hold. */
export function cellNumber(text: string): Value {
  const number = Number(text);
  if (Number.isNaN(number)) return text;
  const isInexact = text.length > 15 && /^-?\d+$/.test(text) && String(number) !== text;
  return isInexact && (!Number.isFinite(number) || BigInt(number) !== BigInt(text)) ? BigInt(text) : number;
}
