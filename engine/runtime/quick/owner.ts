// Changing a variable's list or record in place. After `$v = ($v | append 1)`, nothing but `v` holds the result. The
// pass `ownership` keeps that result in a second local, and clears it wherever `v` is read in a way that could keep the
// value. A function that edits gets that local as `owned`: if it is the very container, nobody can see a change to it.
import { fieldType, type Held, type Type, TYPES } from "../../values/mod.ts";
import { typeTest } from "./type_tests.ts";

type Test = ((value: Held) => boolean) | undefined;

/** Stands for `owned` while nothing is. V8 compares two objects faster than it does an object and undefined. */
export const NOTHING_OWNED: object = {};

/** What one assignment knows about the variable that it changes. */
export class Owner {
  /** The changes made in place since the list was last copied. */
  changes: number = 2 ** 24;
  #lastKey: string | undefined;
  #lastTest: Test;
  readonly itemType: Type;
  readonly #itemTest: Test;
  readonly #fieldTests: ReadonlyMap<string, Test> | undefined;

  /**
   * A change in place cannot be taken back, so it is made only if the result is sure to be of `type`.
   * A list that `isSearched` may have an index, which a change to a plain array would spoil.
   */
  constructor(readonly type: Type, readonly isSearched: boolean) {
    const testFor = (inner: Type): Test => inner.kind === "any" ? undefined : typeTest(inner);
    this.itemType = type.kind === "list"
      ? type.item
      : type.kind === "table"
      ? { kind: "record", fields: type.fields }
      : TYPES.any;
    this.#itemTest = testFor(this.itemType);
    if (type.kind === "record" && type.fields.length > 0) {
      this.#fieldTests = new Map(type.fields.map(([name, field]) => [name, testFor(field)]));
    }
  }

  /** Whether changes in place can be judged for a variable of this type. */
  static understands({ kind }: Type): boolean {
    return kind === TYPES.any.kind || kind === "list" || kind === "table" || kind === "record";
  }

  admitsItem(item: Held): boolean {
    return this.#itemTest === undefined || this.#itemTest(item);
  }

  get hasFieldTypes(): boolean {
    return this.#fieldTests !== undefined;
  }

  admitsField(key: string, cell: Held): boolean {
    if (this.#fieldTests === undefined) return true;
    if (key !== this.#lastKey) this.#lastTest = this.#fieldTests.get(this.#lastKey = key);
    return this.#lastTest === undefined || this.#lastTest(cell);
  }

  admitsRemoving(key: string): boolean {
    return this.type.kind !== "record" || fieldType(this.type.fields, key) === undefined;
  }

  /** A plain array is the fastest to read and change, so it is worth a copy that enough changes will follow. */
  prefersCopy(length: number): boolean {
    const isWorthIt = this.changes * 16 >= length && !this.isSearched;
    this.changes = 0;
    return isWorthIt;
  }
}
