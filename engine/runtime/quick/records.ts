// Changed records. A small one is copied, or changed in place where it is owned (see owner.ts). One that keeps
// gaining keys, or is large, becomes a `RecordVersion`.
import { CellPath, Draft, type Held, Rec, type Shape, type Value } from "../../values/mod.ts";
import { DraftHolder, RecordVersion } from "../../values/versions/record_version.ts";
import type { Owner } from "./owner.ts";

/** From this size on, a record that gains a key which its like have not gained is taken for a dictionary. */
const DICTIONARY = 12;
/** Below this size, copying the cells costs less than a version does. */
const LARGE_RECORD = 128;

/** The version of each large record that has been changed, so that changing it again copies nothing. */
const versions = new WeakMap<Rec, RecordVersion>();

/** A record literal, of which a field may be a draft. */
export function recordOfHeld(shape: Shape, cells: readonly Held[]): Rec {
  for (const cell of cells) if (cell instanceof Draft) return new DraftHolder(shape, cells);
  return new Rec(shape, cells as Value[]);
}

function versionOf(record: Rec): RecordVersion {
  if (record.size < LARGE_RECORD) return RecordVersion.copying(record.keys, record.cells);
  if (!versions.has(record)) versions.set(record, RecordVersion.copying(record.keys, record.cells));
  return versions.get(record)!.fork();
}

/** One place in the code that sets a field. It remembers what it found in the last record's shape. */
export class FieldSetter {
  #shape: Shape | undefined;
  key: string = "";
  slot: number = -1;
  /** The last shape, if it had the key and its records are small enough to copy. Compiled code reads this, `key` and `slot`. */
  smallShape: Shape | null = null;
  /** The shape with the key added, once that has been needed. */
  #wider: Shape | undefined;

  /** With `exists`, it declines unless the key's presence is that. `column` is the key, where that is constant. */
  constructor(private readonly exists: boolean | undefined, readonly column?: string) {}

  /** Whether it would set its constant key in a record of this shape. */
  suits(shape: Shape): boolean {
    return this.exists !== shape.indexOf(this.column!) < 0;
  }

  set(record: Rec, owned: unknown, owner: Owner | undefined, key: string, cell: Held): Rec | undefined {
    const isOwned = record === owned && owner!.admitsField(key, cell);
    if (record instanceof RecordVersion) return (isOwned ? record : record.fork()).put(key, cell, this.exists);
    const { shape } = record;
    // Where the key changes from call to call, remembering it would cost more than finding it.
    const found = isOwned && this.column === undefined && record.constructor === Rec ? shape.indexOf(key) : -1;
    if (found >= 0 && this.exists !== false && !(cell instanceof Draft)) {
      (record.values as Value[])[found] = cell;
      return record;
    }
    const isRepeated = shape === this.#shape && key === this.key;
    if (!isRepeated) this.#learn(shape, key);
    const slot = this.slot;
    if (this.exists === slot < 0) return undefined;
    if (slot < 0) return this.#add(record, key, cell, isRepeated);
    if (record.constructor !== Rec || cell instanceof Draft || !isOwned && record.values.length >= LARGE_RECORD) {
      if (record.size >= LARGE_RECORD) return versionOf(record).put(key, cell);
      const cells = record.cells.slice();
      cells[slot] = cell;
      return cell instanceof Draft || !(record.cells[slot] instanceof Draft) && record instanceof DraftHolder
        ? new DraftHolder(shape, cells)
        : recordOfHeld(shape, cells);
    }
    if (!isOwned) return record.withSlot(slot, cell as Value);
    (record.values as Value[])[slot] = cell as Value;
    return record;
  }

  #learn(shape: Shape, key: string): void {
    this.#shape = shape;
    this.key = key;
    this.slot = shape.indexOf(key);
    this.#wider = undefined;
    this.smallShape = this.slot >= 0 && this.exists !== false && shape.keys.length < LARGE_RECORD ? shape : null;
  }

  #add(record: Rec, key: string, cell: Held, isRepeated: boolean): Rec | undefined {
    const { size } = record;
    if (size >= (isRepeated ? 8 * LARGE_RECORD : DICTIONARY)) return versionOf(record).put(key, cell);
    const cells = record.cells;
    const longer = new Array<Held>(size + 1);
    for (let slot = 0; slot < size; slot++) longer[slot] = cells[slot];
    longer[size] = cell;
    return recordOfHeld(this.#wider ??= record.shape.with(key), longer);
  }
}

export function withoutField(record: Held, owned: unknown, owner: Owner | undefined, path: Held): Held | undefined {
  const isOneStep = path instanceof CellPath && path.members.length === 1 && !path.members[0].anyCase;
  const key = isOneStep ? path.members[0].key : path;
  if (!(record instanceof Rec) || typeof key !== "string") return undefined;
  if (record instanceof RecordVersion) {
    return (record === owned && owner!.admitsRemoving(key) ? record : record.fork()).put(key, undefined, true);
  }
  if (record.size >= LARGE_RECORD) return versionOf(record).put(key, undefined, true);
  const slot = record.shape.indexOf(key);
  return slot < 0 ? undefined : recordOfHeld(record.shape.without(slot), record.cells.toSpliced(slot, 1));
}

/** One place in the code that lays a record over another. With `onlyAdds`, it declines if they share a key. */
export class Merger {
  readonly #setter = new FieldSetter(undefined);
  #shapes: readonly [base: Shape, added: Shape] | undefined;
  #plan: { shape: Shape; slots: readonly number[]; overlaps: boolean } | undefined;

  constructor(private readonly onlyAdds: boolean) {}

  merge(base: Held, owned: unknown, owner: Owner | undefined, added: Held): Rec | undefined {
    if (!(base instanceof Rec) || !(added instanceof Rec)) return undefined;
    if (base instanceof RecordVersion || added instanceof RecordVersion || !this.#hasPlan(base, added)) {
      return this.#mergeByKeys(base, owned, owner, added);
    }
    const { shape, slots, overlaps } = this.#plan!;
    if (overlaps && this.onlyAdds) return undefined;
    const [cells, fields] = [base.cells.slice(), added.cells];
    for (let from = 0; from < slots.length; from++) cells[slots[from]] = fields[from];
    return base.constructor === Rec && added.constructor === Rec
      ? new Rec(shape, cells as Value[])
      : recordOfHeld(shape, cells);
  }

  /** A plan is made for a pair of shapes that comes twice running. */
  #hasPlan({ shape: base }: Rec, { shape: added }: Rec): boolean {
    if (this.#shapes === undefined || this.#shapes[0] !== base || this.#shapes[1] !== added) {
      this.#shapes = [base, added];
      this.#plan = undefined;
      return false;
    }
    if (this.#plan !== undefined) return true;
    if (base.keys.length + added.keys.length >= LARGE_RECORD) return false;
    const shape = added.keys.reduce((wider, key) => wider.indexOf(key) < 0 ? wider.with(key) : wider, base);
    const slots = added.keys.map((key) => shape.indexOf(key));
    this.#plan = { shape, slots, overlaps: slots.some((slot) => slot < base.keys.length) };
    return true;
  }

  #mergeByKeys(base: Rec, owned: unknown, owner: Owner | undefined, added: Rec): Rec | undefined {
    // Copying both is then the cheaper way.
    if (added.size === 0 || added.size > DICTIONARY && added.size > base.size) return undefined;
    const [{ keys }, fields] = [added, added.cells];
    if (this.onlyAdds && keys.some((key) => base.has(key))) return undefined;
    const isOwned = base === owned && keys.every((key, slot) => owner!.admitsField(key, fields[slot]));
    let merged = base;
    for (let slot = 0; slot < keys.length; slot++) {
      merged = this.#setter.set(merged, isOwned ? merged : undefined, owner, keys[slot], fields[slot])!;
    }
    return merged;
  }
}

export function keysOf(record: Held): Held | undefined {
  return record instanceof RecordVersion ? record.heldKeys() : record instanceof Rec ? record.keys : undefined;
}
