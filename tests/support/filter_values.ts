// Random Nu values, for the tests of hashing, sorting and the codec.
import fc from "fast-check";
import {
  CellPath,
  Closure,
  DateTime,
  Duration,
  Filesize,
  Glob,
  Range,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";

const int = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.constant(2n ** 27n - 1n));
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom("a", "B", "é", "～", "😀"), maxLength: 9 }),
  fc.string({ unit: "binary" }),
);

/** Each gives values of one type. */
export const SCALARS: fc.Arbitrary<Value>[] = [
  int,
  text,
  fc.boolean(),
  fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4),
  int.map((bytes) => new Filesize(bytes)),
  int.map((ns) => new Duration(ns)),
  int.map((ns) => new DateTime(ns)),
  fc.constant(null),
];

export function nested(leaf: fc.Arbitrary<Value>): fc.Arbitrary<Value> {
  return fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie("value"), { maxLength: 3 }),
      fc.array(fc.tuple(fc.constantFrom("a", "b", "2", "__proto__"), tie("value")), { maxLength: 3 }).map(Rec.from),
    ),
  })).value;
}

export const anyValue = nested(fc.oneof(
  ...SCALARS,
  fc.double(),
  fc.bigInt(),
  fc.uint8Array(),
  fc.string({ minLength: 200, maxLength: 300 }),
  fc.tuple(text, fc.boolean()).map(([pattern, literal]) => new Glob(pattern, literal)),
  int.map((start) => new Range(start, 1n, undefined, true)),
  text.map((key) => CellPath.of(key, 3)),
  fc.array(int).map((captures) => new Closure(4, captures)),
));

/** A text that differs for any two values that do. */
export function spelled(value: Value): string {
  return Deno.inspect(value, { depth: Infinity, iterableLimit: Infinity, strAbbreviateSize: Infinity });
}
