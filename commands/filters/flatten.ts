import { FlatItems } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  byShape,
  isList,
  itemsOf,
  type List,
  ListStream,
  Rec,
  Shape,
  unsupportedInput,
  type Value,
} from "../../engine/values/mod.ts";
import { claimName } from "./_columns.ts";

export default command({
  name: "flatten",
  summary: "Open up one level of nesting.",
  details: "An inner list gives its items. In a row, an inner record gives its columns, and an inner list gives one " +
    "row for each of its items. An inner column whose name is taken gets its parent's name in front: `owner_id`.",
  searchTerms: ["unnest", "explode"],
  io: [["list<any>", "list<any>"], ["record", "table"]],
  rest: { rest: ["string", "The columns to open up; all of them by default."] },
  flags: { all: ["switch", "Also spread the rows of an inner table into columns.", "a"] },
  keepsMetadata: true,
  examples: [
    { about: "Join lists", code: "[[1 2] [3 [4]]] | flatten", gives: "[1 2 3 [4]]" },
    {
      about: "Lift the fields of a record",
      code: "{id: 1, owner: {id: 7, name: ada}} | flatten",
      gives: "[[id owner_id name]; [1 7 ada]]",
    },
    {
      about: "One row for each inner row",
      code: "{order: 1, lines: [[item]; [tea] [jam]]} | flatten --all",
      gives: "[[order item]; [1 tea] [1 jam]]",
    },
    {
      about: "Flatten one chosen column",
      code: "{id: 1, tags: [a b], size: {w: 2}} | flatten size",
      gives: "[[id, tags, w]; [1, [a, b], 2]]",
    },
    {
      about: "Make a row for each item of a list",
      code: "[[id tags]; [1 [a b]]] | flatten tags",
      gives: "[[id, tags]; [1, a], [1, b]]",
    },
  ],
  optimiser: (quick) => {
    const run = (item: Value): List =>
      item instanceof Rec ? flattenRow(item, () => true, false) : isList(item) ? item : [item];
    const joinLists = (list: List): List | undefined =>
      list.every(isList) ? ([] as Value[]).concat(...list) : undefined;
    return {
      shortcuts: [{ ...quick.onShortList(joinLists), onlyIfCollected: true }],
      stages: [{ kind: "expands", expand: { run } }],
    };
  },
  run({ rest, all }, input) {
    const isChosen = (column: string): boolean => rest.length === 0 || rest.includes(column);
    return new ListStream(
      new FlatItems(
        itemsOf(input),
        (item) => item instanceof Rec ? flattenRow(item, isChosen, all) : isList(item) ? item : [item],
      ),
    );
  },
});

function flattenRow(row: Rec, isChosen: (column: string) => boolean, spreadsTables: boolean): List {
  const { keys, values } = row;
  const opens = values.map((cell, slot) => (cell instanceof Rec || isList(cell)) && isChosen(keys[slot]));
  if (!opens.includes(true)) return [row];
  const listSlot = onlyListSlot(row, opens);
  const list = listSlot < 0 ? undefined : values[listSlot] as List;
  const isSpread = spreadsTables && list !== undefined && list.every((item) => item instanceof Rec);
  const taken = new Set(keys.filter((_, slot) => !opens[slot] || (slot === listSlot && !isSpread)));
  const names: string[] = [];
  const cells: Value[] = [];
  values.forEach((cell, slot) => {
    if (!opens[slot]) {
      names.push(keys[slot]);
      cells.push(cell);
    } else if (cell instanceof Rec) {
      for (const name of liftedNames(cell.keys, keys[slot], taken)) names.push(name);
      for (const field of cell.values) cells.push(field);
    }
  });
  if (!list) return [new Rec(Shape.of(names), cells)];
  if (!isSpread) {
    const shape = Shape.of(names.toSpliced(listSlot, 0, keys[listSlot]));
    return list.map((item) => new Rec(shape, cells.toSpliced(listSlot, 0, item)));
  }
  const shapeFor = byShape((inner) =>
    Shape.of(inserted(names, listSlot, liftedNames(inner.keys, keys[listSlot], new Set(taken))))
  );
  return (list as readonly Rec[]).map((inner) =>
    new Rec(shapeFor(inner.shape), inserted(cells, listSlot, inner.values))
  );
}

/** The slot of the list that makes the new rows, or -1. */
function onlyListSlot({ keys, values }: Rec, opens: readonly boolean[]): number {
  const isOpenList = (cell: Value, slot: number): boolean => opens[slot] && isList(cell);
  const first = values.findIndex(isOpenList);
  const last = values.findLastIndex(isOpenList);
  if (first === last) return first;
  throw unsupportedInput(`'${keys[first]}' and '${keys[last]}' both hold lists; name one column to flatten at a time`);
}

function liftedNames(keys: readonly string[], parent: string, taken: Set<string>): string[] {
  return keys.map((key) => claimName(taken.has(key) ? `${parent}_${key}` : key, taken));
}

function inserted<Item>(items: readonly Item[], at: number, added: readonly Item[]): Item[] {
  return items.slice(0, at).concat(added, items.slice(at));
}
