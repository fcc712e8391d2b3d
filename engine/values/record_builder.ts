// Records made from documents, whose keys may repeat and whose rows mostly look alike.
import { Rec, Shape } from "./record.ts";
import type { Value } from "./value.ts";

/**
 * The record of keys and values read from a document, where a key may come again.
 * `repeated` says what that means: it throws, or lets the later field replace the earlier one and take its own place.
 */
export function recordOf(keys: string[], values: Value[], repeated?: (key: string) => void): Rec {
  if (!hasRepeats(keys)) return new Rec(Shape.of(keys), values);
  const fields = new Map<string, Value>();
  keys.forEach((key, slot) => {
    if (fields.delete(key)) repeated?.(key);
    fields.set(key, values[slot]);
  });
  return Rec.from(fields);
}

function hasRepeats(keys: readonly string[]): boolean {
  if (keys.length > 12) return new Set(keys).size < keys.length;
  return keys.some((key, slot) => keys.indexOf(key) < slot);
}

/** The names made distinct: a second `n` becomes `n_1`, and a second blank one is named for its place. */
export function distinctNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const used = new Set<string>();
  const counts = new Map<string, number>();
  return names.map((name, place) => {
    let distinct = name;
    if (used.has(name)) {
      const stem = name || `column${place}`;
      let count = counts.get(stem) ?? 0;
      distinct = stem;
      while (used.has(distinct) || given.has(distinct)) distinct = `${stem}_${++count}`;
      counts.set(stem, count);
    }
    used.add(distinct);
    return distinct;
  });
}

const HINTED_PLACES = 1024;
const MAX_HINTED_KEYS = 512;

/**
 * The shape last read at each place in a document, where a place is a depth and a slot in the enclosing record.
 * A reader checks the next record's keys against it, and so need not cut, hash or look up any of them.
 */
export class ShapeHints {
  readonly #shapes: Shape[] = new Array(HINTED_PLACES).fill(Shape.EMPTY);

  at(depth: number, slot: number): Shape {
    return this.#shapes[(depth * 67 + slot) % HINTED_PLACES];
  }

  /**
   * Finishes a record whose `count` values were read with the hint `hint`. `keys` is undefined if every key was the
   * hinted one.
   */
  finish(
    depth: number,
    slot: number,
    hint: Shape,
    keys: string[] | undefined,
    values: Value[],
    count: number,
    repeated?: (key: string) => void,
  ): Rec {
    if (!keys && count === hint.keys.length) return new Rec(hint, values);
    const record = recordOf(keys ?? hint.keys.slice(0, count), values.slice(0, count), repeated);
    if (count <= MAX_HINTED_KEYS) this.#shapes[(depth * 67 + slot) % HINTED_PLACES] = record.shape;
    return record;
  }
}
