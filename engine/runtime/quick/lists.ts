// Changed lists in constant time. Each function declines, by giving undefined, unless its container is a list.
// `owned` and `owner` are explained in owner.ts.
import {
  Draft,
  type Held,
  isList,
  joinedText,
  type List,
  NuError,
  plain,
  Range,
  type Value,
} from "../../values/mod.ts";
import { ListVersion } from "../../values/versions/list_version.ts";
import { countIn, type Unboxed } from "./ints.ts";
import type { Owner } from "./owner.ts";

/** Below this length, a copy costs no more than a draft does. */
export const SHORT_LIST = 48;
const REMEMBERED_LIST = 1024;
/** Up to this length, V8 takes an array's first item off without moving the others. */
const SHIFTABLE_LIST = 8192;

/** The draft of each long list that has been changed twice, so that further changes copy nothing. Null after once. */
const drafts = new WeakMap<List, ListVersion | null>();

export function lengthOf(list: Held): number | undefined {
  return isList(list) || list instanceof ListVersion ? list.length : undefined;
}

/** A list literal, of which an item may be a draft. */
export function listOfHeld(items: Held[]): Held {
  for (const item of items) if (item instanceof Draft) return ListVersion.adopting(items, true);
  return items as Value[];
}

/** A list equal to this one that may be changed in place to hold `item`: the very same, if that is owned. */
function changeable(
  list: Held,
  owned: unknown,
  owner: Owner | undefined,
  item: Held,
): Value[] | ListVersion | undefined {
  const isOwned = list === owned && owner?.admitsItem(item);
  if (!isList(list)) return list instanceof ListVersion ? isOwned ? list : list.fork() : undefined;
  if (!isOwned || item instanceof Draft || owner!.isSearched && list.length >= SHORT_LIST) {
    return changeableCopy(list, owner, item);
  }
  owner!.changes++;
  return list as Value[];
}

function changeableCopy(list: List, owner: Owner | undefined, item: Held): Value[] | ListVersion {
  if (!(item instanceof Draft) && (list.length < SHORT_LIST || owner?.prefersCopy(list.length))) return list.slice();
  if (list.length < REMEMBERED_LIST) return ListVersion.adopting(list.slice());
  const known = drafts.get(list);
  if (known) return known.fork();
  const draft = ListVersion.adopting(list.slice());
  drafts.set(list, known === null ? draft : null);
  return known === null ? draft.fork() : draft;
}

/** The list with an item replaced. `index` must be within it. */
export function withItem(list: Held, owned: unknown, owner: Owner | undefined, index: number, item: Held): Held {
  const changed = changeable(list, owned, owner, item)!;
  if (!Array.isArray(changed)) return changed.set(index, item);
  changed[index] = item as Value;
  return changed;
}

export function withLastItem(list: Held, owned: unknown, owner: Owner | undefined, item: Held): Held | undefined {
  if (owner === undefined && isList(list) && list.length < SHORT_LIST && !(item instanceof Draft)) {
    // By hand, since the built-in ways are slower or leave spare room.
    const longer = new Array<Value>(list.length + 1);
    for (let index = 0; index < list.length; index++) longer[index] = list[index];
    longer[list.length] = item;
    return longer;
  }
  const changed = changeable(list, owned, owner, item);
  if (Array.isArray(changed)) changed.push(item as Value);
  else changed?.push(item);
  return changed;
}

/** `left ++ right` */
export function joined(left: Held, owned: unknown, owner: Owner | undefined, right: Held): Held | undefined {
  if (typeof left === "string") return typeof right === "string" ? joinedText(left, right) : undefined;
  const leftLength = lengthOf(left);
  const rightLength = lengthOf(right);
  if (leftLength === undefined || rightLength === undefined) return undefined;
  if (rightLength === 1) {
    return withLastItem(left, owned, owner, isList(right) ? right[0] : (right as ListVersion).at(0)!);
  }
  if (rightLength >= SHORT_LIST && leftLength * 4 < rightLength) return withFirstItems(right, plain(left) as List);
  const added = plain(right) as List;
  const isOwned = left === owned && added.every((item) => owner!.admitsItem(item));
  if (!isOwned && (leftLength < SHORT_LIST || leftLength < rightLength * 4)) {
    return concatenation(plain(left) as List, added);
  }
  // With nothing to add, null stands in for an item, and at worst makes it a copy.
  const changed = changeable(left, isOwned ? owned : undefined, owner, rightLength > 0 ? added[0] : null)!;
  for (let index = 0; index < rightLength; index++) changed.push(added[index]);
  return changed;
}

/** `concat` takes a hundred nanoseconds to start, so short lists are copied by hand. */
function concatenation(left: List, right: List): List {
  if (left.length + right.length > SHORT_LIST) return left.concat(right);
  const both = new Array<Value>(left.length + right.length);
  for (let index = 0; index < left.length; index++) both[index] = left[index];
  for (let index = 0; index < right.length; index++) both[left.length + index] = right[index];
  return both;
}

function withFirstItems(list: Held, items: List): Held {
  const changed = list instanceof ListVersion ? list.fork() : ListVersion.viewing(list as List);
  for (let index = items.length - 1; index >= 0; index--) changed.unshift(items[index]);
  return changed;
}

/** Whether `append` and `prepend` add the value as one item. */
export function isOneItem(value: Held): boolean {
  return typeof value !== "object" ||
    !(value === null || isList(value) || value instanceof Draft || value instanceof Range || value instanceof NuError);
}

export function appended(list: Held, owned: unknown, owner: Owner | undefined, added: Held): Held | undefined {
  if (isOneItem(added)) return withLastItem(list, owned, owner, added);
  return typeof list === "string" ? undefined : joined(list, owned, owner, added);
}

export function prepended(list: Held, added: Held): Held | undefined {
  if (lengthOf(list) === undefined) return undefined;
  return joined(isOneItem(added) ? [added as Value] : added, undefined, undefined, list);
}

/** The items from `from` up to, but without, `to`. Both must be within the list, and in order. */
export function stretch(list: Held, from: number, to: number, isOwned: boolean = false): Held {
  if (!isList(list)) return (isOwned ? list as ListVersion : (list as ListVersion).fork()).keep(from, to);
  if (isOwned && (from === 0 || from === 1 && list.length < SHIFTABLE_LIST)) {
    while (list.length > to) (list as Value[]).pop();
    if (from === 1) (list as Value[]).shift();
    return list;
  }
  return to - from < SHORT_LIST ? list.slice(from, to) : ListVersion.viewing(list).keep(from, to);
}

function mayShorten(list: Held, owned: unknown, owner: Owner | undefined): boolean {
  return list === owned && !(owner!.isSearched && isList(list) && list.length >= SHORT_LIST);
}

export function withoutFirst(
  list: Held,
  owned: unknown,
  owner: Owner | undefined,
  count: Unboxed = 1,
): Held | undefined {
  const length = lengthOf(list);
  if (length === undefined || countIn(count) === undefined) return undefined;
  return stretch(list, Math.min(count as number, length), length, mayShorten(list, owned, owner));
}

export function withoutLast(
  list: Held,
  owned: unknown,
  owner: Owner | undefined,
  count: Unboxed = 1,
): Held | undefined {
  const length = lengthOf(list);
  if (length === undefined || countIn(count) === undefined) return undefined;
  return stretch(list, 0, Math.max(length - (count as number), 0), mayShorten(list, owned, owner));
}

export function firstItems(list: Held, count: Unboxed): Held | undefined {
  const length = lengthOf(list);
  if (length === undefined || countIn(count) === undefined) return undefined;
  return stretch(list, 0, Math.min(count as number, length));
}

export function lastItems(list: Held, count: Unboxed): Held | undefined {
  const length = lengthOf(list);
  if (length === undefined || countIn(count) === undefined) return undefined;
  return stretch(list, Math.max(length - (count as number), 0), length);
}

/** The items between two positions, of which a negative one counts from the end. It declines if there can be none. */
export function itemsBetween(list: Held, from: Unboxed, to: Unboxed, isInclusive: boolean): Held | undefined {
  const length = lengthOf(list);
  if (length === undefined || typeof (from ??= 0) !== "number" || to !== null && typeof to !== "number") {
    return undefined;
  }
  const start = Math.max(from < 0 ? length + from : from, 0);
  const end = to === null ? Infinity : (to < 0 ? length + to : to) + Number(isInclusive);
  return end <= start ? undefined : stretch(list, Math.min(start, length), Math.min(end, length));
}
