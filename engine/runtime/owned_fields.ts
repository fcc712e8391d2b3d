import { Rec, type Value } from "../values/mod.ts";

/**
 * The lists and records, in the fields of a variable's record, that nothing else holds. They are tied to the record's
 * cells: once that has been shared it is copied before its next change, and the copy owns none of them.
 */
export class OwnedFields {
  readonly #owned = new Set<Value>();

  private constructor(private readonly cells: readonly Value[]) {}

  /** Notes that `record`, which its variable owns, now has `grown` in place of `old`. */
  static after(known: OwnedFields | undefined, record: Value, old: Value, grown: Value): OwnedFields | undefined {
    if (!(record instanceof Rec)) return undefined;
    const fields = known?.cells === record.values ? known : new OwnedFields(record.values);
    if (old !== grown) fields.release(old);
    fields.#owned.add(grown);
    return fields;
  }

  holds(record: Value, field: Value): boolean {
    return record instanceof Rec && record.values === this.cells && this.#owned.has(field);
  }

  /** Something has read this value out of the record. */
  release(value: Value): void {
    if (typeof value === "object") this.#owned.delete(value);
  }
}
