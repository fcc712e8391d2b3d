// The pieces from which commands such as `math sum` make their shortcuts and stages.
import { type Held, type List, plain, type Value } from "../../values/mod.ts";
import type { Helper } from "../optimiser_facts.ts";
import { boxPlain, unbox, type Unboxed } from "./ints.ts";

/** How a command that totals takes in one more number. A result that is no safe integer, or not finite, is not used. */
export interface Addition {
  readonly addInts: (total: number, int: number) => number;
  readonly addFloats: (total: number, float: number) => number;
}

/** A helper of two values. Where they are not both ints or both floats, `general` gets them. */
export function combining(
  { addInts: onInts, addFloats }: Addition,
  general: (left: Value, right: Value) => unknown,
): Helper {
  const run = (left: Unboxed, right: Unboxed): Unboxed => {
    const int = typeof left === "number" && typeof right === "number" ? onInts(left, right) : undefined;
    if (int !== undefined && Math.abs(int) <= Number.MAX_SAFE_INTEGER) return int;
    return unbox(general(boxPlain(left), boxPlain(right)) as Held);
  };
  return { run, takes: ["int", "int"], gives: "int", onInts, forFloats: { run: general, onFloats: addFloats } };
}

/** The total of two or more ints, or floats. Undefined for any other list, and where the total is out of range. */
export function totalOfAlike(list: List, { addInts, addFloats }: Addition): Value | undefined {
  const areFloats = typeof list[0] === "number";
  let total = NaN;
  for (let index = 0; index < list.length; index++) {
    const item = areFloats ? list[index] : unbox(list[index]);
    if (typeof item !== "number") return undefined;
    total = index === 0 ? item : areFloats ? addFloats(total, item) : addInts(total, item);
    if (areFloats ? !Number.isFinite(total) : !Number.isSafeInteger(total)) return undefined;
  }
  return list.length < 2 ? undefined : areFloats ? total : boxPlain(total);
}

/** The `add` of a stage that totals, whose total is kept in the form `int`. */
export function totalling(
  { addInts: onInts, addFloats }: Addition,
  general: (item: Value, total: Value) => unknown,
): Helper {
  const add = (item: Unboxed, total: Unboxed | undefined): Unboxed => {
    const int = typeof item !== "number"
      ? NaN
      : typeof total === "number"
      ? onInts(total, item)
      : total === undefined
      ? item
      : NaN;
    return Math.abs(int) <= Number.MAX_SAFE_INTEGER ? int : unbox(general(boxPlain(item), boxPlain(total!)) as Held);
  };
  const run = (item: Held, total: Unboxed | undefined): Unboxed =>
    typeof item === "bigint" ? add(unbox(item), total) : unbox(general(plain(item), boxPlain(total!)) as Held);
  const forInts: Helper = { run: add, takes: ["int", "int"], gives: "int", onInts };
  const forFloats: Helper = { run: general, onFloats: (item, total) => addFloats(total, item) };
  return { run, takes: ["held", "int"], gives: "int", forInts, forFloats };
}
