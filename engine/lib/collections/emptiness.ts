// What counts as empty, for `is-empty`, `compact` and their kin.
import { cellReader } from "./cells.ts";
import {
  ByteStream,
  type CellPath,
  type Data,
  isList,
  itemsOf,
  ListStream,
  Rec,
  type Value,
} from "../../values/mod.ts";

export function isEmptyValue(value: Value): boolean {
  if (value === null) return true;
  if (typeof value === "string" || isList(value) || value instanceof Uint8Array) return value.length === 0;
  return value instanceof Rec && value.size === 0;
}

/** With paths: whether those cells are null in every row. A stream is read no further than it must be. */
export function isEmptyData(data: Data, paths: readonly CellPath[]): boolean {
  if (paths.length > 0) {
    const readers = paths.map((path) => cellReader(path.members));
    return Iterator.from(itemsOf(data)).every((row) => readers.every((read) => read(row) === null));
  }
  if (data instanceof ByteStream) return Iterator.from(data).every((chunk) => chunk.length === 0);
  return data instanceof ListStream ? Iterator.from(data).every(() => false) : isEmptyValue(data);
}
