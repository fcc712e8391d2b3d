// Reading and changing one cell of a list or a record, where the way to it is plain. Everything else is declined, by
// giving undefined: a column of a table, a name in any case, a cell that is missing or holds an error.
import {
  CellPath,
  Closure,
  type EditMode,
  type Held,
  interned,
  isColumnar,
  isList,
  type List,
  type Member,
  NuError,
  plain,
  Rec,
  type Shape,
  type Value,
} from "../../values/mod.ts";
import { ListVersion } from "../../values/versions/list_version.ts";
import type { Unboxed } from "./ints.ts";
import { lengthOf, withItem, withLastItem } from "./lists.ts";
import type { Owner } from "./owner.ts";
import { FieldSetter } from "./records.ts";

function rawCell(container: Held, key: Unboxed): Held | undefined {
  if (typeof key !== "number") {
    return typeof key === "string" && container instanceof Rec ? container.held(key) : undefined;
  }
  if (isList(container)) return key >= 0 && key < container.length ? container[key] : undefined;
  return container instanceof ListVersion ? container.at(key) : undefined;
}

/** Whether a key that `rawCell` did not find is simply not there. */
function isMissing(container: Held, key: Unboxed): boolean {
  return typeof key === "string"
    ? container instanceof Rec
    : typeof key === "number" && key >= 0 && lengthOf(container) !== undefined;
}

/** The key is in the form `int`. */
export function cellAt(container: Held, key: Unboxed): Held | undefined {
  const cell = rawCell(container, key);
  if (cell !== undefined) return cell instanceof NuError ? undefined : cell;
  return key instanceof CellPath ? peek(container, key.members) : undefined;
}

/** As `cellAt`, but a missing cell is null. */
export function cellOrNull(container: Held, key: Unboxed): Held | undefined {
  const cell = rawCell(container, key);
  if (cell !== undefined) return cell instanceof NuError ? undefined : cell;
  return isMissing(container, key) ? null : undefined;
}

function peek(start: Held, members: readonly Member[]): Held | undefined {
  let value = start;
  for (const { key, anyCase, optional } of members) {
    if (anyCase) return undefined;
    const cell = rawCell(value, key);
    if (cell === undefined) return optional && (value === null || isMissing(value, key)) ? null : undefined;
    value = cell;
  }
  return value instanceof NuError || members.length === 0 ? undefined : value;
}

/** The most shapes that one place remembers. Past that, it starts again. */
const MOST_SHAPES = 8;

/** Where the records that come to one place in the code have a field. */
export class FieldCache {
  /** The last new shape that had the field, and its slot there. Compiled code reads these itself. */
  shape: Shape | null = null;
  slot: number = 0;
  readonly #key: string;
  readonly #shapes: Shape[] = [];
  readonly #slots: number[] = [];

  constructor(key: string) {
    this.#key = interned(key);
  }

  /** Undefined unless the value is a record with the field. */
  cellOf(value: Held): Held | undefined {
    if (!(value instanceof Rec)) return undefined;
    const shape = value.cellShape;
    if (shape === undefined) return value.held(this.#key);
    const shapes = this.#shapes;
    let known = 0;
    while (known < shapes.length && shapes[known] !== shape) known++;
    const slot = known < shapes.length ? this.#slots[known] : this.#learn(shape);
    return slot < 0 ? undefined : value.cells[slot];
  }

  #learn(shape: Shape): number {
    if (this.#shapes.length === MOST_SHAPES) this.#shapes.length = this.#slots.length = 0;
    const slot = shape.indexOf(this.#key);
    this.#shapes.push(shape);
    this.#slots.push(slot);
    if (slot >= 0) {
      this.shape = shape;
      this.slot = slot;
    }
    return slot;
  }
}

/** One cell path in hot code. That code reads `caches` itself, and calls `peek` where they do not answer. */
export class PathPeeker {
  readonly caches: readonly FieldCache[];

  constructor(private readonly members: readonly Member[], private readonly readsColumns: boolean) {
    this.caches = members.map(({ key }) => new FieldCache(String(key)));
  }

  peek(start: Held): Held | undefined {
    const { members, caches } = this;
    let value = start;
    for (let index = 0; index < members.length; index++) {
      const { key, anyCase, optional } = members[index];
      if (anyCase) return undefined;
      const isColumn = this.readsColumns && index === members.length - 1 && typeof key === "string";
      if (isColumn && isList(value) && !isColumnar(value)) return columnOf(value, caches[index]);
      const cell = typeof key === "string" ? caches[index].cellOf(value) : rawCell(value, key);
      if (cell === undefined) return optional && (value === null || isMissing(value, key)) ? null : undefined;
      value = cell;
    }
    return value instanceof NuError ? undefined : value;
  }
}

function columnOf(rows: List, cache: FieldCache): List | undefined {
  const column = new Array<Value>(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const cell = cache.cellOf(rows[index]);
    if (cell === undefined || typeof cell === "object" && cell instanceof NuError) return undefined;
    column[index] = plain(cell);
  }
  return column;
}

/** One place in the code that does as `insert`, `update` or `upsert` does. */
export class CellEditor {
  readonly #setter: FieldSetter;
  /** For the next step of a longer path. */
  #inner: CellEditor | undefined;
  #outer: FieldSetter | undefined;

  constructor(private readonly mode: EditMode) {
    this.#setter = new FieldSetter(mode === "upsert" ? undefined : mode === "update");
  }

  /** The path is a key in the form `int`, or a cell path. */
  edit(container: Held, owned: unknown, owner: Owner | undefined, path: Unboxed, cell: Held): Held | undefined {
    if (typeof path === "string") {
      return container instanceof Rec ? this.#setter.set(container, owned, owner, path, cell) : undefined;
    }
    if (typeof path !== "number") {
      return path instanceof CellPath ? this.editAlong(container, owned, owner, path.members, 0, cell) : undefined;
    }
    const length = lengthOf(container);
    if (length === undefined || path < 0) return undefined;
    if (path < length && this.mode !== "insert") return withItem(container, owned, owner, path, cell);
    if (path < length) {
      return isList(container) && !isColumnar(container) ? container.toSpliced(path, 0, plain(cell)) : undefined;
    }
    return path === length && this.mode !== "update" ? withLastItem(container, owned, owner, cell) : undefined;
  }

  editAlong(
    container: Held,
    owned: unknown,
    owner: Owner | undefined,
    members: readonly Member[],
    depth: number,
    cell: Held,
  ): Held | undefined {
    if (depth >= members.length || members[depth].anyCase) return undefined;
    const { key } = members[depth];
    if (depth === members.length - 1) return this.edit(container, owned, owner, key, cell);
    const old = rawCell(container, key);
    if (old === undefined) return undefined;
    const inner = (this.#inner ??= new CellEditor(this.mode)).editAlong(
      old,
      undefined,
      undefined,
      members,
      depth + 1,
      cell,
    );
    if (inner === undefined) return undefined;
    if (typeof key === "number") return withItem(container, owned, owner, key, inner);
    return (this.#outer ??= new FieldSetter(true)).set(container as Rec, owned, owner, key, inner);
  }

  /** As `edit`, for a command: there a closure is not the cell, but makes it. */
  editToValue(container: Held, owned: unknown, owner: Owner | undefined, path: Unboxed, cell: Held): Held | undefined {
    return cell instanceof Closure ? undefined : this.edit(container, owned, owner, path, cell);
  }

  /** The input of a closure that makes the cell. Undefined unless `edit` will then succeed. */
  closureInput(container: Held, path: Unboxed): Held | undefined {
    let holder: Held | undefined = container;
    let key = path;
    if (path instanceof CellPath) {
      const { members } = path;
      for (let depth = 0; depth < members.length; depth++) {
        if (depth > 0) holder = rawCell(holder!, key);
        // In a longer path, a list would change what the closure is called with.
        if (members[depth].anyCase || members.length > 1 && !(holder instanceof Rec)) return undefined;
        key = members[depth].key;
      }
    }
    const old = rawCell(holder!, key);
    if (old !== undefined) return this.mode === "insert" || old instanceof NuError ? undefined : old;
    if (typeof key !== "string" || !(holder instanceof Rec) || this.mode === "update") return undefined;
    return this.mode === "insert" ? container : null;
  }

  /** A record's closure gets the record, and a list's gets the item. */
  closureArgument(container: Held, path: Unboxed): Held | undefined {
    return container instanceof Rec ? container : this.closureInput(container, path);
  }
}
