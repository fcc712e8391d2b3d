// The `math` commands that reduce many values to one. The command's own function always has the last word: it is given
// a much shorter run of values that has the same result, such as the sum so far and then whatever is no plain number.
import { intOf } from "../../base/mod.ts";
import { type Columnar, isColumnar, type List, member, Rec, type Value, viewOf } from "../../values/mod.ts";
import { Batch } from "../columns/batch.ts";
import { BatchStream, type Piece } from "../columns/batch_stream.ts";
import { cellKindOf, type Column, ENTRY, FLOAT, INT } from "../columns/column.ts";
import { mergeColumns } from "../columns/merge_columns.ts";
import { partsOf } from "./holding.ts";
import type { Shortening } from "../../lib/collections/mod.ts";

/** `absorbed` is how many more values there were than it is given. */
type Reduce = (values: Iterable<Value>, absorbed?: number) => Value;

/** `reduceRows` is for a list of records that is not in columns. */
export function reduceColumns(
  input: Columnar,
  shortening: Shortening | undefined,
  reduce: Reduce,
  reduceRows: (rows: List) => Value,
): Value {
  const source = BatchStream.from(input);
  const first = source.nextPiece();
  const stream = resumed(first, source);
  if (first instanceof Batch ? first.shape || first.item(0) instanceof Rec : first instanceof Rec) {
    const rows = stream.collect();
    const [view, parts] = [viewOf(rows), partsOf(rows)];
    if (!view || !parts?.[0].shape || parts.some((part) => part.hasAbsent)) return reduceRows(rows);
    const reduceKey = (key: string): Value => {
      const cells = view.column(member(key))!;
      return isColumnar(cells) && parts.every((part) => part.column(part.shape!.indexOf(key)).isNumeric)
        ? reduceColumns(cells, shortening, reduce, reduceRows)
        : reduce(cells);
    };
    return new Rec(parts[0].shape, parts[0].shape.keys.map(reduceKey));
  }
  if (shortening === "sum") return reduce(...summed(stream));
  if (shortening === "middle") return reduce(middleOf(stream));
  return reduce(shortening ? BatchStream.over(contenders(stream, shortening === "greatest" ? 1 : -1)) : stream);
}

/** A stream of a piece that has been read already, and then the rest. */
function resumed(first: Piece | undefined, rest: BatchStream): BatchStream {
  const nextPiece = (): Piece | undefined => {
    const piece = first === undefined ? rest.nextPiece() : first;
    first = undefined;
    return piece;
  };
  return new BatchStream({ nextPiece, close: () => rest.close() });
}

/** Adds in order, as the order decides a float's last digits, and for as long as the sum is exact or finite. */
function summed(stream: BatchStream): [values: Iterable<Value>, absorbed: number] {
  let [total, kind, count] = [0, INT, 0];
  let piece: Piece | undefined;
  for (; (piece = stream.nextPiece()) !== undefined; count += piece instanceof Batch ? piece.length : 1) {
    const column = piece instanceof Batch && !piece.shape ? piece.column(0) : undefined;
    const added = piece instanceof Batch ? column?.kind ?? ENTRY : cellKindOf(piece);
    if (added & ENTRY) break;
    const sum = column ? sumOf(column, total, kind === FLOAT) : total + Number(piece);
    const isFloat = ((kind | added) & FLOAT) !== 0;
    if (!(isFloat ? Number.isFinite(sum) : Number.isSafeInteger(sum))) break;
    [total, kind] = [sum, isFloat ? FLOAT : INT];
  }
  const rest = resumed(piece, stream);
  return count === 0 ? [rest, 0] : [resumed(kind === INT ? intOf(total) : total, rest), count - 1];
}

/** NaN if a sum of ints passes what a float holds exactly. */
function sumOf(column: Column, start: number, isFloat: boolean): number {
  const { cells, length } = column;
  let total = start;
  let row = 0;
  for (; !isFloat && row < length && column.kindAt(row) === INT; row++) {
    if (Math.abs(total += cells[row]) > Number.MAX_SAFE_INTEGER) return NaN;
  }
  for (; row < length; row++) total += cells[row];
  return total;
}

/** Drops the values that cannot be the first greatest, or with a `sign` of -1 the first least. */
function* contenders(stream: BatchStream, sign: number): Generator<Piece> {
  try {
    for (let piece; (piece = stream.nextPiece()) !== undefined;) {
      yield piece instanceof Batch && !piece.shape ? piece.take(contendingRows(piece.column(0), sign)) : piece;
    }
  } finally {
    stream.close();
  }
}

function contendingRows(column: Column, sign: number): Int32Array {
  const { cells, length } = column;
  const rows = [0];
  const seen = new Set<number>();
  // Floats that differ only by rounding error are equal, so a number displaces the best so far only by a clear margin.
  let [best, isBestLast, hasNumber] = [-Infinity, false, false];
  for (let row = 0; row < length; row++) {
    const number = cells[row] * sign;
    if (column.kindAt(row) === ENTRY) {
      if (seen.has(number)) continue;
      seen.add(number);
      isBestLast = false;
    } else if (number > best || !hasNumber) {
      if (isBestLast && number - best > (1 + Math.abs(number) + Math.abs(best)) * 1e-14) rows.pop();
      isBestLast = hasNumber;
      hasNumber = true;
      if (number > best) best = number;
    } else continue;
    if (row > 0) rows.push(row);
  }
  return Int32Array.from(rows);
}

function middleOf(stream: BatchStream): Iterable<Value> {
  // Nothing is read past a value that is no number, as that may be an error.
  const held: Piece[] = [];
  for (let piece; (piece = stream.nextPiece()) !== undefined;) {
    const isNumeric = piece instanceof Batch ? !piece.shape && piece.column(0).isNumeric : cellKindOf(piece) !== ENTRY;
    if (!isNumeric) return chained(BatchStream.over(held.values()), resumed(piece, stream));
    held.push(piece instanceof Batch ? piece.kept() : piece);
  }
  const values = BatchStream.over(held.values()).collect();
  const parts = partsOf(values);
  const column = parts && !parts[0].shape ? mergeColumns(parts.map((part) => part.column(0))) : undefined;
  if (!column || column.kind !== INT && column.kind !== FLOAT || column.cells.includes(NaN)) return values;
  const middle = column.cells.toSorted().subarray(column.length - 1 >> 1, (column.length >> 1) + 1);
  return Array.from(middle, (number) => column.kind === INT ? intOf(number) : number);
}

function* chained(...streams: BatchStream[]): Generator<Value> {
  try {
    for (const stream of streams) yield* stream;
  } finally {
    for (const stream of streams) stream.close();
  }
}
