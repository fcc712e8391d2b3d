// Nu's values as JavaScript holds them, with their order, their arithmetic, their text and the streams that carry them.
// A value never changes once it is shared. docs/architecture.md has the table of types.
// Code that works with values nearly always needs errors and spans too, so engine/base is offered here as well.
export * from "../base/mod.ts";
export * from "./arithmetic.ts";
export * from "./cell_path.ts";
export * from "./closure.ts";
export * from "./compare.ts";
export * from "./custom.ts";
export {
  type DateLocale,
  type PatternItem,
  patternItems,
  POSIX_LOCALE,
  type Specifier,
  US_LOCALE,
} from "./date_pattern.ts";
export { formatDate, humanize } from "./date_text.ts";
export * from "./date_time.ts";
export * from "./edit.ts";
export * from "./errors.ts";
export { foldCase } from "./fold_case.ts";
export * from "./follow.ts";
export { excerpt, incompatibleOperands, invalidUnit, wrongItem } from "./input_errors.ts";
export { LateRec } from "./late_record.ts";
export * from "./list_view.ts";
export * from "./literal_text.ts";
export * from "./literals.ts";
export { compareNaturally } from "./natural_order.ts";
export { operateOrFail, operatorTakes } from "./operand_error.ts";
export * from "./operators.ts";
export { closureText, exponentFloatText, plainData, type PlainOptions } from "./plain_data.ts";
export * from "./range.ts";
export * from "./record.ts";
export { distinctNames, recordOf, ShapeHints } from "./record_builder.ts";
export * from "./relations.ts";
export { asRow, byShape, cellsByColumn, givenFields, numberedColumns, pickSlots, rowMaker } from "./rows.ts";
export * from "./scalars.ts";
export * from "./stream.ts";
export * from "./text.ts";
export * from "./text_measure.ts";
export { atWallTime, inZone, LOCAL, namedZone, readOffset, type Zone } from "./time_zone.ts";
export * from "./type.ts";
export * from "./type_of.ts";
export * from "./unit_text.ts";
export * from "./value.ts";
export { ValueIndex } from "./value_index.ts";
export * from "./versions/held.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as itemIndexModule from "./versions/item_index.ts";
export type * as listVersionModule from "./versions/list_version.ts";
export type * as recordVersionModule from "./versions/record_version.ts";
export { byteRange, bytesOf, chunksOf, encoded } from "./binary.ts";
