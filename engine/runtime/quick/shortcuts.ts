// The pieces that commands make their shortcuts from, where several commands need the same.
import {
  byteLengthOf,
  byteSlice,
  Closure,
  type EditMode,
  type Held,
  interned,
  isColumnar,
  type List,
  NuError,
  plain,
  Rec,
  type Value,
} from "../../values/mod.ts";
import type { Helper, Shortcut } from "../optimiser_facts.ts";
import { cellAt, CellEditor } from "./cells.ts";
import { unbox, type Unboxed } from "./ints.ts";
import { lengthOf } from "./lists.ts";
import type { Owner } from "./owner.ts";
import { FieldSetter, Merger } from "./records.ts";

/** A helper that edits its first argument, and takes the others in these forms. */
export function editing(run: Helper["run"], ...takes: readonly ("held" | "int")[]): Helper {
  return { run, takes: ["held", "held", "plain", ...takes], gives: "held", access: "edits" };
}

/** A helper that only looks into its first argument. */
export function reading(run: Helper["run"], gives: Helper["gives"], ...takes: readonly ("held" | "int")[]): Helper {
  return { run, takes: ["held", ...takes], gives, access: "reads" };
}

/** The shortcut of `insert`, `update` or `upsert`. */
export function cellEditing(mode: EditMode, args: readonly string[]): Shortcut {
  const editor = new CellEditor(mode);
  const edit = (container: Held, owned: unknown, owner: Owner | undefined, path: Unboxed, cell: Held): unknown =>
    editor.editToValue(container, owned, owner, path, cell);
  const replacesItem = mode !== "insert";
  const closureGets = {
    input: {
      run: editor.closureInput.bind(editor),
      takes: ["held", "int"],
      gives: "held",
      access: mode === "insert" ? undefined : "reads",
    },
    store: { ...editing(editor.edit.bind(editor), "int", "held"), replacesItem },
    argument: { run: editor.closureArgument.bind(editor), takes: ["held", "int"], gives: "held" },
  } as const;
  const forColumn = (column: string): Partial<Shortcut> => {
    const { run, store } = fieldSetting(column, mode === "upsert" ? undefined : mode === "update");
    return { ...run, closureGets: { ...closureGets, ...mode === "update" && { input: "the cell" }, store } };
  };
  return { ...editing(edit, "int", "held"), replacesItem, args, streams: "always", closureGets, forColumn };
}

/** Helpers that set one field of a record. They ignore their path. `run` declines a closure, and `store` does not. */
export function fieldSetting(column: string, exists: boolean | undefined): { run: Helper; store: Helper } {
  const key = interned(column);
  const setter = new FieldSetter(exists, key);
  const store = (record: Held, owned: unknown, owner: Owner | undefined, _: unknown, cell: Held): unknown =>
    record instanceof Rec ? setter.set(record, owned, owner, key, cell) : undefined;
  const run = (record: Held, owned: unknown, owner: Owner | undefined, _: unknown, cell: Held): unknown =>
    record instanceof Rec && !(cell instanceof Closure) ? setter.set(record, owned, owner, key, cell) : undefined;
  return {
    run: { ...editing(run, "held", "held"), setsField: setter },
    store: { ...editing(store, "held", "held"), setsField: setter },
  };
}

export function merging(onlyAdds: boolean = false): Helper {
  const merger = new Merger(onlyAdds);
  const merge = (base: Held, owned: unknown, owner: Owner | undefined, added: Held): unknown =>
    merger.merge(base, owned, owner, added);
  return { ...editing(merge, "held"), merges: !onlyAdds };
}

export function firstItem(list: Held): Held | undefined {
  return cellAt(list, 0);
}

export function lastItem(list: Held): Held | undefined {
  return cellAt(list, (lengthOf(list) ?? 0) - 1);
}

/** Makes a function decline where it would fail, so that the command can run and say why. */
export function declining<Args extends unknown[]>(run: (...args: Args) => unknown): (...args: Args) => unknown {
  return (...args) => {
    try {
      return run(...args);
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
    }
  };
}

/** A shortcut for input that is one string. */
export function onText(
  change: (text: string, ...args: Value[]) => Value | undefined,
  args: readonly string[] = [],
): Shortcut {
  return {
    args,
    run: (input: unknown, first: Value, second: Value) =>
      typeof input === "string" ? change(input, first, second) : undefined,
  };
}

/** For a longer list a stream is worth its cost, since whoever reads it may stop early. */
const FEW_ITEMS = 256;

/** A shortcut that gives at once, for a short list, all the items that the command would stream. */
export function onShortList(
  change: (list: List, ...args: Value[]) => Value | undefined,
  args: readonly string[] = [],
): Shortcut {
  const run = (input: Held, first: Value): Value | undefined => {
    const list = lengthOf(input)! <= FEW_ITEMS ? plain(input) as List : undefined;
    return list && !isColumnar(list) ? change(list, first) : undefined;
  };
  return { args, run, takes: ["held"], streams: "always" };
}

/** A helper for input that is one int, which `change` gets as a `number`. */
export function onInt(change: (int: number) => unknown, gives: Helper["gives"]): Helper {
  return { run: (input: Unboxed) => typeof input === "number" ? change(input) : undefined, takes: ["int"], gives };
}

export function onTwoInts(onInts: (left: number, right: number) => number): Helper {
  const run = (left: Unboxed, right: Unboxed): number | undefined => {
    const int = typeof left === "number" && typeof right === "number" ? onInts(left, right) : NaN;
    return Number.isSafeInteger(int) ? int : undefined;
  };
  return { run, takes: ["int", "int"], gives: "int" };
}

/** A number rounded to an int, in the form `int`. */
export function rounded(input: unknown, round: (float: number) => number): Unboxed | undefined {
  if (typeof input !== "number") return typeof input === "bigint" ? unbox(input) : undefined;
  const int = round(input);
  return Number.isSafeInteger(int) ? int + 0 : undefined;
}

export function rounding(round: (float: number) => number): Shortcut {
  return { run: (input: unknown) => rounded(input, round), gives: "int", forInts: onInt((int) => int, "int") };
}

export function negated<Args extends unknown[]>(
  test: (...args: Args) => boolean | undefined,
): (...args: Args) => unknown {
  return (...args) => {
    const answer = test(...args);
    return answer === undefined ? undefined : !answer;
  };
}

export function isEmpty(input: Held): boolean | undefined {
  if (typeof input !== "object") return input === "";
  const length = input instanceof Rec ? input.size : lengthOf(input);
  return length === undefined ? input === null || undefined : length === 0;
}

/** The part of a string between two byte positions, of which a negative one counts from the end. */
export function textBetween(text: Value, from: Unboxed, to: Unboxed, isInclusive: boolean): string | undefined {
  if (typeof text !== "string" || typeof (from ??= 0) !== "number" || to !== null && typeof to !== "number") {
    return undefined;
  }
  const length = byteLengthOf(text);
  const start = Math.min(Math.max(from < 0 ? length + from : from, 0), length);
  const end = to === null ? length : (to < 0 ? length + to : to) + Number(isInclusive);
  return byteSlice(text, length, start, Math.min(Math.max(end, start), length));
}
