// `in` and `==` on values that may be drafts, without turning those into arrays.
import { equals, type Held, isList, type List, plain, Rec, type Value } from "../../values/mod.ts";
import { ItemIndex } from "../../values/versions/item_index.ts";
import { ListVersion } from "../../values/versions/list_version.ts";
import type { Unboxed } from "./ints.ts";
import { lengthOf, SHORT_LIST } from "./lists.ts";

const indexes = new WeakMap<List, ItemIndex>();

/** `item in container` */
export function contains(container: Held, item: Value): boolean | undefined {
  if (typeof item === "string" && container instanceof Rec) return container.has(item);
  if (isList(container)) {
    const { length } = container;
    return (length < SHORT_LIST ? undefined : indexOf(container).finds(item, container, 0, length)) ??
      scan(container, 0, length, item);
  }
  if (typeof container === "string") return typeof item === "string" ? container.includes(item) : undefined;
  if (!(container instanceof ListVersion)) return undefined;
  const { start, end } = container;
  const store = container.version.open();
  return (store.index ??= new ItemIndex()).finds(item, store.items, start, end) ??
    scan(store.holdsDrafts ? store.items.slice() : store.items, start, end, item);
}

function indexOf(list: List): ItemIndex {
  let index = indexes.get(list);
  if (!index) indexes.set(list, index = new ItemIndex());
  return index;
}

function scan(items: readonly (Held | undefined)[], start: number, end: number, item: Value): boolean {
  const kind = typeof item === "string" || typeof item === "bigint" ? typeof item : undefined;
  for (let slot = start; slot < end; slot++) {
    const each = items[slot]!;
    // deno-lint-ignore valid-typeof
    if (typeof each === kind ? each === item : equals(item, plain(each))) return true;
  }
  return false;
}

/** `item in start..end`, for ints in the form `int`. It declines anything else. */
export function isBetween(item: Unboxed, start: Unboxed, end: Unboxed, isInclusive: boolean): boolean | undefined {
  if (typeof item !== "number" || typeof start !== "number" || typeof end !== "number") return undefined;
  return item === end ? isInclusive : start <= end ? item >= start && item < end : item <= start && item > end;
}

/** False for two lists or two records of different sizes, or one of them and null. It declines all others. */
export function mayEqual(left: Held, right: Held): false | undefined {
  const length = lengthOf(left);
  if (length !== undefined) return right === null || (lengthOf(right) ?? length) !== length ? false : undefined;
  if (!(left instanceof Rec)) return undefined;
  return right === null || right instanceof Rec && right.size !== left.size ? false : undefined;
}
