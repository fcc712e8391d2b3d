// Query strings, in the encoding of HTML forms.
import { queryFields } from "../../../base/mod.ts";
import {
  coerceText,
  describeData,
  follow,
  isList,
  type List,
  member,
  readsAsText,
  Rec,
  Shape,
  unsupportedInput,
  type Value,
} from "../../../values/mod.ts";

const PAIR = Shape.of(["key", "value"]);

export function queryTable(query: string): Rec[] {
  return Array.from(queryFields(query), (pair) => new Rec(PAIR, pair));
}

/** The query for a record, where a list repeats its key, or for a table of keys and values. */
export function queryText(params: Rec | List): string {
  const pairs = params instanceof Rec ? params.entries().flatMap(fieldPairs) : params.map(rowPair);
  return new URLSearchParams(pairs).toString();
}

function fieldPairs([key, field]: [string, Value]): string[][] {
  return (isList(field) ? field : [field]).map((value) => {
    if (readsAsText(value)) return [key, coerceText(value)];
    throw unsupportedInput(`the parameter '${key}' cannot be ${describeData(value)}`);
  });
}

function rowPair(row: Value): string[] {
  if (!(row instanceof Rec)) throw unsupportedInput(`needs a table, but a row is ${describeData(row)}`);
  return PAIR.keys.map((key) => coerceText(follow(row, [member(key)])));
}
