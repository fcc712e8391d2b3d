import { pollInterrupt } from "../../base/mod.ts";
import {
  coerceText,
  compare,
  compareNaturally,
  compareStrings,
  DateTime,
  Duration,
  Filesize,
  foldCase,
  Glob,
  isNumber,
  kindOf,
  type List,
  numberOfInt,
  type Value,
  ValueIndex,
  type ValueKind,
} from "../../values/mod.ts";
import type { SortOptions } from "./sorting.ts";

/** Up to this many keys, setting a special way up costs more than it saves. */
const FEW_KEYS = 12;

/** Each key's place among the distinct keys, from 0. Columns of one plain type need no general comparison. */
export function ranksOf(keys: List, { ignoreCase, natural }: SortOptions): Int32Array {
  const folded = ignoreCase ? keys.map(withFoldedText) : keys;
  const areTexts = folded.length > FEW_KEYS && folded.every((key) => typeof key === "string");
  if (areTexts) return textRanks(folded, natural);
  if (natural) return ranksBy(folded, compareWithNaturalText);
  if (folded.length <= FEW_KEYS) return ranksBy(folded, compareTotally);
  const numbers = numbersOf(folded);
  return numbers ? numberRanks(numbers) : ranksBy(folded, compareTotally);
}

/** Compares two of the keys by their positions, in the order that `ranksOf` gives them. */
export function orderOfPlaces(
  keys: List,
  { ignoreCase, natural }: SortOptions,
): (left: number, right: number) => number {
  const folded = ignoreCase ? keys.map(withFoldedText) : keys;
  if (!natural && folded.every((key) => typeof key === "bigint")) {
    const ints = folded.map((key) => numberOfInt(key));
    if (ints.every(Number.isSafeInteger)) return (left, right) => ints[left] - ints[right];
  }
  const order = natural ? compareWithNaturalText : compareTotally;
  return (left, right) => order(folded[left], folded[right]);
}

function withFoldedText(key: Value): Value {
  pollInterrupt();
  return typeof key === "string" ? foldCase(key) : key instanceof Glob ? foldCase(key.pattern) : key;
}

function compareTotally(left: Value, right: Value): number {
  pollInterrupt();
  // `compare` takes floats that are very close to be equal, which would leave tiny ones unsorted.
  const order = typeof left === "number" && typeof right === "number" ? left - right : compare(left, right);
  return Number.isNaN(order) ? Number(Number.isNaN(left)) - Number(Number.isNaN(right)) : order;
}

function compareWithNaturalText(left: Value, right: Value): number {
  pollInterrupt();
  return readsAsText(left) && readsAsText(right)
    ? compareNaturally(coerceText(left), coerceText(right))
    : compareTotally(left, right);
}

function readsAsText(key: Value): boolean {
  return typeof key === "string" || isNumber(key) || key instanceof Glob;
}

function ranksBy(keys: List, order: (left: Value, right: Value) => number): Int32Array {
  const sorted = keys.map((_, index) => index).sort((left, right) => order(keys[left], keys[right]));
  const ranks = new Int32Array(keys.length);
  for (let place = 1, rank = 0; place < sorted.length; place++) {
    if (order(keys[sorted[place - 1]], keys[sorted[place]]) !== 0) rank++;
    ranks[sorted[place]] = rank;
  }
  return ranks;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Sorts only the distinct texts, as most columns repeat theirs. */
function textRanks(texts: readonly string[], isNatural: boolean): Int32Array {
  const index = new ValueIndex();
  const distinct: string[] = [];
  const ranks = new Int32Array(texts.length);
  for (let at = 0; at < texts.length; at++) {
    ranks[at] = index.add(texts[at]);
    if (ranks[at] === distinct.length) distinct.push(texts[at]);
  }
  if (isNatural) {
    const places = ranksBy(distinct, compareWithNaturalText);
    return ranks.map((id) => places[id]);
  }
  // The built-in order is by UTF-16 unit, which differs from code points only at surrogates.
  const sorted = sortedInPieces(distinct, distinct.some((text) => SURROGATE.test(text)) ? compareStrings : undefined);
  const places = new Int32Array(distinct.length);
  sorted.forEach((text, place) => places[index.add(text)] = place);
  return ranks.map((id) => places[id]);
}

/** The built-in sort cannot be interrupted, so it gets no more texts at once than it sorts in a fraction of a second. */
const MOST_SORTED_AT_ONCE = 250_000;

function sortedInPieces(texts: string[], order: typeof compareStrings | undefined): string[] {
  pollInterrupt();
  if (texts.length <= MOST_SORTED_AT_ONCE) return texts.sort(order);
  const [left, right] = [texts.slice(0, texts.length >> 1), texts.slice(texts.length >> 1)].map((half) =>
    sortedInPieces(half, order)
  );
  const merged: string[] = [];
  let [fromLeft, fromRight] = [0, 0];
  while (fromLeft < left.length && fromRight < right.length) {
    pollInterrupt();
    const isLeftFirst = order ? order(left[fromLeft], right[fromRight]) < 0 : left[fromLeft] < right[fromRight];
    merged.push(isLeftFirst ? left[fromLeft++] : right[fromRight++]);
  }
  return merged.concat(left.slice(fromLeft), right.slice(fromRight));
}

/** Undefined unless the keys are all ints, all floats, all sizes, all durations or all dates. */
function numbersOf(keys: List): Float64Array | undefined {
  const kind = kindOf(keys[0]);
  const numbers = new Float64Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const amount = amountIn(key, kind);
    if (amount === undefined) return undefined;
    const number = numbers[index] = Number(amount);
    if (
      typeof amount === "number" ? Number.isNaN(number) : !Number.isSafeInteger(number) && BigInt(number) !== amount
    ) {
      return undefined;
    }
  }
  return numbers;
}

function amountIn(key: Value, kind: ValueKind): bigint | number | undefined {
  if (isNumber(key)) return kind === "int" || kind === "float" ? key : undefined;
  if (key instanceof Filesize) return kind === "filesize" ? key.bytes : undefined;
  return (key instanceof Duration || key instanceof DateTime) && key.kind === kind ? key.ns : undefined;
}

function numberRanks(numbers: Float64Array): Int32Array {
  const sorted = numbers.toSorted();
  let count = 1;
  for (let index = 1; index < sorted.length; index++) {
    if (sorted[index] !== sorted[count - 1]) sorted[count++] = sorted[index];
  }
  const ranks = new Int32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) {
    pollInterrupt();
    let low = 0;
    for (let high = count - 1; low < high;) {
      const middle = low + high >>> 1;
      if (sorted[middle] < numbers[index]) low = middle + 1;
      else high = middle;
    }
    ranks[index] = low;
  }
  return ranks;
}
