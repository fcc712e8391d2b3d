// The building blocks of optimised code: what it calls in place of the general runtime, and what commands make their
// shortcuts from (see ../optimiser_facts.ts). Nothing here loads until some code gets hot.

export { cellAt, CellEditor, cellOrNull, FieldCache, PathPeeker } from "./cells.ts";
export { bitwise, box, boxPlain, Float, smallInts, unbox, type Unboxed, unboxedOperation } from "./ints.ts";
export {
  appended,
  firstItems,
  isOneItem,
  itemsBetween,
  joined,
  lastItems,
  lengthOf,
  listOfHeld,
  prepended,
  stretch,
  withoutFirst,
  withoutLast,
} from "./lists.ts";
export { FieldSetter, keysOf, recordOfHeld, withoutField } from "./records.ts";

export * from "./shortcuts.ts";
export * from "./stages.ts";
export * from "./totals.ts";
export { NOTHING_OWNED, Owner } from "./owner.ts";
export { heldVariable, isOrdinaryVariable, variableSetter } from "./environment.ts";
export { contains, isBetween, mayEqual } from "./searching.ts";
export { asStream, collectHeld, counting, isPlainSequence, isShortSequence, itemOrEnd, unwrapped } from "./streams.ts";
export { remembersLists, typeTest } from "./type_tests.ts";
export { ListVersion } from "../../values/versions/list_version.ts";
export { DraftHolder } from "../../values/versions/record_version.ts";
export { HoldingClosure } from "./closures.ts";
