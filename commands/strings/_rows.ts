import { Rec, Shape, type Value } from "../../engine/values/mod.ts";

/** Makes records with these keys. Of the values under a repeated key, the last is kept. */
export function rowMaker(keys: readonly string[]): (values: readonly Value[]) => Rec {
  const distinct = [...new Set(keys)];
  const shape = Shape.of(distinct);
  if (distinct.length === keys.length) return (values) => new Rec(shape, values);
  const slots = distinct.map((key) => keys.lastIndexOf(key));
  return (values) => new Rec(shape, slots.map((slot) => values[slot]));
}

export function numberedColumns(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `column${index}`);
}
