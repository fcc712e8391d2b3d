// Large tables as batches of columns, behind the interfaces of a list and of a list stream. It loads only when a large
// table is read. Nothing here decides what a command means: each operation does quickly what the command would do to
// rows, and hands back to the command's own code whatever it cannot do the same way, which includes every error.
//
// - reading/ makes batches straight from the bytes of delimited text and JSON lines, on several threads.
// - columns/ has the batch, its columns, and the stream and the list that hold batches.
// - closures/ runs a pure closure on a whole batch, and works out which columns the rest of a pipeline will read.
// - operations/ has what the commands call.
export { readsJson } from "./closures/batch_closure.ts";
export { writtenPieces, WrittenRows } from "./operations/csv_writing.ts";
export { distinctRows } from "./operations/distinct.ts";
export { groupsOfColumns, heldForGrouping } from "./operations/grouping.ts";
export { held } from "./operations/holding.ts";
export { joinColumns } from "./operations/joining.ts";
export {
  countItems,
  editColumn,
  keepWhere,
  lastOf,
  mapClosure,
  pickColumn,
  rearrange,
  reversed,
  selectColumns,
  sliceItems,
} from "./operations/row_wise.ts";
export { sortColumns } from "./operations/sorting.ts";
export { reduceColumns } from "./operations/totals.ts";
export { scanDelimited, scanEachLine, scanJsonLines } from "./reading/formats.ts";
export type { ScanOptions } from "./reading/scan.ts";
