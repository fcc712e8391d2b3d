import { NuError, pollInterrupt } from "../base/mod.ts";
import { CellPath } from "./cell_path.ts";
import { equals } from "./compare.ts";
import { CustomValue } from "./custom.ts";
import { DateTime } from "./date_time.ts";
import { unsupportedInput } from "./errors.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { byShape } from "./rows.ts";
import { Duration, Filesize, Glob } from "./scalars.ts";
import { rangeText } from "./text.ts";
import { isList, type List, type Value } from "./value.ts";

const FEW = 16;
const NO_ENTRIES = new Int32Array(0);

/**
 * Numbers distinct values from 0, in the order that they are first seen. Values of different types differ, `1` and
 * `1.0` too; the order of a record's fields does not matter.
 */
export class ValueIndex {
  readonly #values: Value[] = [];
  /** The hashes of the first few values. They are simply gone through, since a table is slow to make. */
  readonly #firstHashes: number[] = [];
  // Open addressing. Each entry is a hash, then a number plus 1, so that 0 marks a free entry.
  #entries: Int32Array = NO_ENTRIES;

  /** The value's number, which is new if the value is. */
  add(value: Value): number {
    pollInterrupt();
    const hash = hashOf(value);
    if (this.#entries === NO_ENTRIES) return this.#addToFew(value, hash);
    const at = this.#find(value, hash);
    if (this.#entries[at + 1] !== 0) return this.#entries[at + 1] - 1;
    const count = this.#values.push(value);
    this.#entries[at] = hash;
    this.#entries[at + 1] = count;
    if (count * 4 > this.#entries.length) this.#grow();
    return count - 1;
  }

  /** Adds the value, and says whether it was new. */
  addIfNew(value: Value): boolean {
    const count = this.#values.length;
    return this.add(value) === count;
  }

  /** The value's number, or -1. */
  indexOf(value: Value): number {
    pollInterrupt();
    const hash = hashOf(value);
    return this.#entries === NO_ENTRIES ? this.#amongFew(value, hash) : this.#entries[this.#find(value, hash) + 1] - 1;
  }

  #amongFew(value: Value, hash: number): number {
    const hashes = this.#firstHashes;
    for (let id = 0; id < hashes.length; id++) if (hashes[id] === hash && isSame(this.#values[id], value)) return id;
    return -1;
  }

  #addToFew(value: Value, hash: number): number {
    const known = this.#amongFew(value, hash);
    if (known >= 0) return known;
    this.#firstHashes.push(hash);
    const count = this.#values.push(value);
    if (count < FEW) return count - 1;
    this.#entries = new Int32Array(8 * FEW);
    this.#firstHashes.forEach((each, id) => this.#enter(each, id + 1));
    return count - 1;
  }

  #enter(hash: number, count: number): void {
    const entries = this.#entries;
    const mask = entries.length - 1;
    let at = hash << 1 & mask;
    while (entries[at + 1] !== 0) at = at + 2 & mask;
    entries[at] = hash;
    entries[at + 1] = count;
  }

  #find(value: Value, hash: number): number {
    const entries = this.#entries;
    const mask = entries.length - 1;
    let at = hash << 1 & mask;
    while (entries[at + 1] !== 0 && !(entries[at] === hash && isSame(this.#values[entries[at + 1] - 1], value))) {
      at = at + 2 & mask;
    }
    return at;
  }

  #grow(): void {
    const old = this.#entries;
    this.#entries = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 2) if (old[from + 1] !== 0) this.#enter(old[from], old[from + 1]);
  }
}

const scratch = new ArrayBuffer(8);
const asFloat = new Float64Array(scratch);
const asInt = new BigInt64Array(scratch);
const halves = new Int32Array(scratch);
const keyHashes = byShape((shape) => shape.keys.map(hashOfText));

function mix(hash: number, part: number): number {
  const spread = Math.imul(hash ^ part, 0x9e3779b1);
  return Math.imul(spread ^ spread >>> 15, 0x85ebca6b) ^ spread >>> 13;
}

function hashOfText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return mix(hash, 1);
}

function hashOfInt(int: bigint): number {
  asInt[0] = int;
  return mix(mix(2, halves[1]), halves[0]);
}

function hashOf(value: Value): number {
  if (typeof value === "string") return hashOfText(value);
  if (typeof value === "bigint") return hashOfInt(value);
  if (typeof value === "number") {
    asFloat[0] = value;
    return Number.isNaN(value) ? 3 : mix(mix(3, halves[1]), halves[0]);
  }
  if (value instanceof Rec) return hashOfRecord(value);
  if (value === null || typeof value === "boolean") return value === null ? 4 : value ? 5 : 6;
  if (isList(value)) return value.reduce<number>((hash, item) => mix(hash, hashOf(item)), 7);
  if (value instanceof Uint8Array) return value.reduce(mix, 8);
  if (value instanceof Duration || value instanceof DateTime) return hashOfInt(value.ns);
  if (value instanceof Filesize) return hashOfInt(value.bytes);
  if (value instanceof Glob) return hashOfText(value.pattern);
  if (value instanceof Range) return hashOfText(rangeText(value));
  if (value instanceof CellPath) return hashOfText(value.toColumnName());
  if (value instanceof CustomValue) return hashOf(value.toBase());
  throw value instanceof NuError ? value : unsupportedInput("closures cannot be compared");
}

function hashOfRecord({ shape, values }: Rec): number {
  const keys = keyHashes(shape);
  let sum = 9;
  for (let slot = 0; slot < values.length; slot++) sum = sum + mix(keys[slot], hashOf(values[slot])) | 0;
  return sum;
}

function isSame(left: Value, right: Value): boolean {
  if (typeof left !== "object" && typeof right !== "object") return Object.is(left, right);
  if (left instanceof Rec) {
    if (!(right instanceof Rec) || left.size !== right.size) return false;
    if (left.shape === right.shape) return areSame(left.values, right.values);
    return left.keys.every((key, slot) => right.has(key) && isSame(left.values[slot], right.get(key)!));
  }
  if (isList(left)) return isList(right) && areSame(left, right);
  if (left instanceof DateTime && right instanceof DateTime && left.offset !== right.offset) return false;
  return typeof left !== "number" && typeof right !== "number" && equals(left, right);
}

function areSame(left: List, right: List): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (!isSame(left[index], right[index])) return false;
  return true;
}
