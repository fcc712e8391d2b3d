import { type CellPath, type Data, editCell, mapItems, type Value } from "../engine/values/mod.ts";

/**
 * The common form of `str trim`, `into int` and their kin: changes each item of the input or, where cell paths are
 * given, those cells of each item.
 */
export function mapCells(input: Data, paths: readonly CellPath[], change: (cell: Value) => Value): Data {
  if (paths.length === 0) return mapItems(input, change);
  const changeCell = (cell: Value | undefined): Value => change(cell!);
  return mapItems(
    input,
    (item) => paths.reduce((row, path) => editCell(row, path.members, "update", changeCell), item),
  );
}
