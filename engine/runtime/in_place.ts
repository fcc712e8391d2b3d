// Changes to a list or a record that nobody else can see. `isOwned` says that it may be changed in place; if it may
// not, it is copied first. Each gives undefined where the case is not a simple one, and has then changed nothing.
import {
  CellPath,
  Closure,
  editCell,
  type EditMode,
  isList,
  type Member,
  member,
  NuError,
  Range,
  Rec,
  slotOf,
  type Value,
} from "../values/mod.ts";

export type InPlace = (container: Value, isOwned: boolean, ...args: Value[]) => Value | undefined;

/** `list ++ tail` */
export const concatenateInPlace: InPlace = (list, isOwned, tail) => {
  if (!isList(list) || !isList(tail)) return undefined;
  if (!isOwned) return list.concat(tail);
  for (let index = 0; index < tail.length; index++) (list as Value[]).push(tail[index]);
  return list;
};

function edit(
  container: Value,
  isOwned: boolean,
  path: readonly Member[],
  mode: EditMode,
  value: Value,
): Value | undefined {
  const key = path[0]?.key;
  const isRecord = container instanceof Rec && typeof key === "string";
  if (!isRecord && !(isList(container) && typeof key === "number")) return undefined;
  const cells = isRecord ? container.values : container as readonly Value[];
  const slot = isRecord ? slotOf(container, path[0]) : key as number;
  const exists = slot >= 0 && slot < cells.length;
  if (exists ? mode === "insert" && path.length === 1 : mode === "update" || path.length > 1 || slot > cells.length) {
    return undefined;
  }
  const cell = path.length === 1 ? value : editCell(cells[slot], path.slice(1), mode, () => value);
  const own = (isOwned ? cells : cells.slice()) as Value[];
  own[exists ? slot : own.length] = cell;
  if (!isRecord) return own;
  const shape = isOwned ? container.shape : container.shape.unshared();
  return exists && isOwned ? container : new Rec(exists ? shape : shape.grownInPlace(key), own);
}

function editCommand(mode: EditMode): InPlace {
  return (container, isOwned, field, value) => {
    if (value instanceof Closure) return undefined;
    if (field instanceof CellPath) return edit(container, isOwned, field.members, mode, value);
    const isKey = typeof field === "string" || (typeof field === "bigint" && field >= 0n);
    return isKey
      ? edit(container, isOwned, [member(typeof field === "string" ? field : Number(field))], mode, value)
      : undefined;
  };
}

/** `$variable.path = value` */
export const assignInPlace: InPlace = (container, isOwned, path, value) =>
  edit(container, isOwned, (path as CellPath).members, "upsert", value);

const mergeInPlace: InPlace = (record, isOwned, other) => {
  if (!(record instanceof Rec) || !(other instanceof Rec) || other.size === 0) return undefined;
  const set = (merged: Value, key: string, slot: number): Value =>
    edit(merged, isOwned || slot > 0, [member(key)], "upsert", other.values[slot])!;
  return other.keys.reduce(set, record);
};

/** `{...$record, key: value}` */
export const extendInPlace: InPlace = (record, isOwned, added) =>
  record instanceof Rec && !(added as Rec).keys.some((key) => record.has(key))
    ? mergeInPlace(record, isOwned, added)
    : undefined;

function shortening(remove: (list: Value[], count: number) => unknown): InPlace {
  return (list, isOwned, count = 1n) => {
    if (!isList(list) || typeof count !== "bigint" || count < 0n) return undefined;
    const own = (isOwned ? list : list.slice()) as Value[];
    remove(own, Number(count));
    return own;
  };
}

/** The commands that can work in place, when they are given no flag. */
export const IN_PLACE_COMMANDS: ReadonlyMap<string, InPlace> = new Map<string, InPlace>([
  ["insert", editCommand("insert")],
  ["update", editCommand("update")],
  ["upsert", editCommand("upsert")],
  ["append", (list, isOwned, ...added) => {
    if (added.length !== 1 || added[0] === null || added[0] instanceof Range || added[0] instanceof NuError) {
      return undefined;
    }
    return concatenateInPlace(list, isOwned, isList(added[0]) ? added[0] : added);
  }],
  ["merge", mergeInPlace],
  ["drop", shortening((list, count) => list.length = Math.max(list.length - count, 0))],
  // Unless the list is very long, V8 takes its first item off without moving the others.
  ["skip", shortening((list, count) => count === 1 ? list.shift() : list.splice(0, count))],
]);

/**
 * How `reduce` lets its closure change the result so far in place. A closure that ends by making a list or a record
 * leaves it in `made`. Nothing else survives the call, so `reduce` may put it in `given` for the next call to own.
 * `block` says which closure it is given to.
 */
export const handover: { made: Value | undefined; given: Value | undefined; block: number } = {
  made: undefined,
  given: undefined,
  block: -1,
};
