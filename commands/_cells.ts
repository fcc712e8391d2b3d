import { type CellPath, type Data, editCell, follow, mapItems, Rec, slotOf, type Value } from "../engine/values/mod.ts";

/**
 * The common form of `str trim`, `into int` and their kin: changes each item of the input or, where cell paths are
 * given, those cells of each item.
 */
export function mapCells(input: Data, paths: readonly CellPath[], change: (cell: Value) => Value): Data {
  if (paths.length === 0) return mapItems(input, change);
  return mapItems(input, (item) => {
    let row = item;
    for (const path of paths) row = changeCell(row, path, change);
    return row;
  });
}

function changeCell(row: Value, { members }: CellPath, change: (cell: Value) => Value): Value {
  const slot = row instanceof Rec && members.length === 1 && typeof members[0].key === "string"
    ? slotOf(row, members[0])
    : -1;
  if (slot >= 0) return (row as Rec).withSlot(slot, change((row as Rec).values[slot]));
  // The cell is what `get` would give: null for a missing `a?`, and a list for a nested column.
  const changed = change(follow(row, members));
  return editCell(row, members, "update", () => changed);
}
