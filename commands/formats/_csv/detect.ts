// Works out how a file was saved, from its first rows.
import { type DecimalMark, isCommaFloat, pointNumber, readsEitherWay } from "./numbers.ts";
import { type Punctuation, RowScanner } from "./scanner.ts";

const SAMPLE_LENGTH = 60_000;
const SAMPLE_ROWS = 200;
const MAX_TITLE_ROWS = 20;
const SEPARATORS = [",", ";", "\t", "|"].map((mark) => mark.charCodeAt(0));
const [COMMA, SEMICOLON] = SEPARATORS;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r|\n|$)/i;
const NUMBER_LIST = /^\d+(?:,\d+){2,}$/;

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The start of a text, which can be read in several ways before the whole is read in one. */
export class Sample {
  readonly #text: string;
  readonly #rest: IteratorObject<string>;
  readonly #isWhole: boolean;

  constructor(pieces: Iterable<string>) {
    this.#rest = Iterator.from(pieces);
    let text = "";
    let isDone = false;
    while (!isDone && text.length < SAMPLE_LENGTH) {
      const step = this.#rest.next();
      if (step.done) isDone = true;
      else text += step.value;
    }
    this.#text = text;
    this.#isWhole = isDone;
  }

  /** The whole text, from its start. */
  *pieces(): Generator<string> {
    try {
      yield this.#text;
      yield* this.#rest;
    } finally {
      this.#rest.return?.();
    }
  }

  /** The separator that a first line such as `sep=;` names. */
  get declaredSeparator(): number | undefined {
    return SEPARATOR_LINE.exec(this.#text)?.[1].charCodeAt(0);
  }

  /** The first rows that are not blank. */
  rows(marks: Punctuation, firstLine: number): SampleRow[] {
    const scanner = new RowScanner([this.#text], marks);
    scanner.skipToLine(firstLine);
    const rows: SampleRow[] = [];
    for (let cells; rows.length < SAMPLE_ROWS && (cells = scanner.next() as string[] | undefined);) {
      if (!cells.every(isBlank)) rows.push({ line: scanner.line, cells });
    }
    // The last row may have been cut short.
    return this.#isWhole || rows.length < 2 ? rows : rows.slice(0, -1);
  }
}

export function isBlank(cell: unknown): boolean {
  return typeof cell === "string" && cell.trim() === "";
}

/** A table's likeliest width, and the share of its rows that have it. Empty cells at a row's end may be extra. */
function fitOf(rows: readonly SampleRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  let width = 0;
  for (const [candidate, count] of counts) if (count >= (counts.get(width) ?? 0)) width = candidate;
  const fitting = rows.filter(({ cells }) =>
    cells.length === width || filledWidth(cells) === width ||
    cells.length === width - 1 && rows.every((row) => filledWidth(row.cells) < width)
  );
  return { width, share: fitting.length / (rows.length || 1) };
}

/** The number of cells up to the last that is not blank. */
export function filledWidth(cells: readonly unknown[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** The separator of a file. `marks.separator` stays unless another plainly fits better. */
export function detectSeparator(
  sample: Sample,
  marks: Punctuation,
  firstLine: number,
): { separator: number; rival?: number } {
  const [usual, ...others] = [...new Set([marks.separator, ...SEPARATORS])].map((separator) => {
    const rows = sample.rows({ ...marks, separator }, firstLine);
    return { separator, rows, ...fitOf(rows) };
  });
  const [best] = others.filter(({ width }) => width > 1).sort((a, b) => b.share - a.share || b.width - a.width);
  if (!best) return usual;
  if (usual.width > 1 && usual.share === 1) {
    const hasOnlyDecimalCommas = usual.separator === COMMA && best.share === 1 && best.rows.length > 1 &&
      best.rows.slice(1).every(({ cells }) => cells.every((cell) => !cell.includes(",") || isCommaFloat(cell)));
    return hasOnlyDecimalCommas ? { separator: best.separator, rival: usual.separator } : usual;
  }
  const splitsHeader = best.rows[0].cells.length > 1;
  if (splitsHeader) return usual.rows[0]?.cells.length <= 1 || best.share > usual.share ? best : usual;
  // Under a first line of one cell, a separator counts only if what follows is a table with a header of its own.
  return (usual.width <= 1 || best.share > usual.share) && headerBelowTitle(best.rows) ? best : usual;
}

/** The row that looks like the real header, where the rows above it look like a title. */
export function headerBelowTitle(rows: readonly SampleRow[]): SampleRow | undefined {
  const width = rows.reduce((most, { cells }) => Math.max(most, filledWidth(cells)), 0);
  const place = rows.findIndex(({ cells }) => filledWidth(cells) === width);
  if (place < 1 || place > MAX_TITLE_ROWS || width < 2) return undefined;
  const [header, ...body] = rows.slice(place);
  const { cells } = header;
  if (body.length === 0 || body.some((row) => row.cells.length < width)) return undefined;
  if (cells.slice(1, width).some(isBlank) || cells.some(isNumeric)) return undefined;
  // A header whose last names are blank is still a header, unless it names no more than half of the columns.
  const first = rows[0].cells;
  const isPadded = first.length >= width;
  return !isPadded || filledWidth(first) <= Math.min(2, width / 2) ? header : undefined;
}

function isNumeric(cell: string): boolean {
  return pointNumber(cell.trim()) !== undefined || isCommaFloat(cell.trim());
}

/** How each column marks decimals, in a file whose separator is not a comma; `rest` is for any other column. */
export function detectDecimalMarks(
  rows: readonly SampleRow[],
  separator: number,
): { columns: DecimalMark[]; rest: DecimalMark } {
  const columns: string[][] = [];
  for (const { cells } of rows) cells.forEach((cell, column) => (columns[column] ??= []).push(cell.trim()));
  const showsComma = (cell: string): boolean => isCommaFloat(cell) && !readsEitherWay(cell);
  const showsPoint = (cell: string): boolean => /^[+-]?\d*\.\d+$/.test(cell) && !readsEitherWay(cell);
  const isListed = (cells: string[]): boolean => cells.some((cell) => NUMBER_LIST.test(cell));
  const hasCommas = columns.some((cells) => cells.some(showsComma) && !isListed(cells));
  const hasPoints = columns.some((cells) => cells.some(showsPoint));
  const rest = hasCommas || separator === SEMICOLON && !hasPoints ? "unknown" : ".";
  return {
    rest,
    columns: columns.map((cells) => {
      if (isListed(cells) || cells.some(showsPoint) && !cells.some(showsComma)) return ".";
      return hasCommas && cells.some(isCommaFloat) && !cells.some(showsPoint) ? "," : rest;
    }),
  };
}
