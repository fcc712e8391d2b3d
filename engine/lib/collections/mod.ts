// The work on lists, tables and streams that several commands share: sorting, finding distinct items, merging records,
// changing chosen cells, and cutting or buffering a stream. It needs no engine, so closures arrive as plain functions.
export { CELL_IO, cellReader, CELLS, inRows, isOneColumn, mapCells, slotIn } from "./cells.ts";
export { DISTINCT_FLAGS, distinctByMembership, distinctItems, distinctResult } from "./distinct.ts";
export { type ListStrategy, mergeValues } from "./merging.ts";
export { type Amount, checkedInt, filesizeOf, isAmount, magnitudeOf, roundHalfAway, truncatedInt } from "./numbers.ts";
export { ranksOf } from "./ranks.ts";
export { type Criterion, SORT_FLAGS, type SortOptions, sortRows } from "./sorting.ts";
export {
  baseOf,
  concatenated,
  filtered,
  FlatItems,
  lookAhead,
  piecesOf,
  sliced,
  streamOf,
  takeFrom,
} from "./streams.ts";
export { isEmptyData, isEmptyValue } from "./emptiness.ts";
export { type Accumulation, asAmount, extreme, mean, noValues, type Shortening, spread, SUM } from "./statistics.ts";
export { floatBits, intBytes, storedInt } from "./stored_bits.ts";
