// The parts of a message. A message is held as plain Nu data, which the JSON and MessagePack codecs read and write.
import { intOf } from "../../base/mod.ts";
import { fitsInt, isList, type NuError, Rec, Shape, shellError, type Span, type Value } from "../../values/mod.ts";

export type Wire = Value;

export const UNDECODABLE = "nu::shell::plugin_failed_to_decode";

export function undecodable(problem: string): NuError {
  return shellError("plugin_failed_to_decode", "A plugin's message makes no sense.", { label: problem });
}

/** An enum's variant that has a payload. */
export function tagged(name: string, payload: Wire): Rec {
  return new Rec(Shape.EMPTY.with(name), [payload]);
}

export function variantOf(wire: Wire): [name: string, payload: Wire] {
  if (typeof wire === "string") return [wire, null];
  if (wire instanceof Rec && wire.size === 1) return [wire.keys[0], wire.values[0]];
  throw undecodable("expected a name, or a map with one key");
}

export function asRecord(wire: Wire): Rec {
  if (wire instanceof Rec) return wire;
  throw undecodable("expected a map");
}

export function field(wire: Wire, name: string): Wire {
  const found = asRecord(wire).get(name);
  if (found === undefined) throw undecodable(`the field \`${name}\` is missing`);
  return found;
}

/** A field that may be null or left out. */
export function optionalField<Result>(wire: Wire, name: string, read: (wire: Wire) => Result): Result | undefined {
  const found = asRecord(wire).get(name) ?? null;
  return found === null ? undefined : read(found);
}

export function asText(wire: Wire): string {
  if (typeof wire === "string") return wire;
  throw undecodable("expected a string");
}

export function asBool(wire: Wire): boolean {
  if (typeof wire === "boolean") return wire;
  throw undecodable("expected true or false");
}

export function asId(wire: Wire): number {
  if (typeof wire === "bigint" && wire >= 0n) return Number(wire);
  throw undecodable("expected a whole number");
}

export function asInt(wire: Wire): bigint {
  if (typeof wire === "bigint" && fitsInt(wire)) return wire;
  throw undecodable("expected an int of 64 bits");
}

/** A float, which JSON may write without a fraction. */
export function asNumber(wire: Wire): number {
  if (typeof wire === "number" || typeof wire === "bigint") return Number(wire);
  throw undecodable("expected a finite number");
}

export function asList(wire: Wire): readonly Wire[] {
  if (isList(wire)) return wire;
  throw undecodable("expected an array");
}

export function asPair(wire: Wire): readonly Wire[] {
  if (isList(wire) && wire.length === 2) return wire;
  throw undecodable("expected an array of two");
}

export function asBytes(wire: Wire): Uint8Array {
  if (wire instanceof Uint8Array) return wire;
  const numbers = asList(wire);
  const bytes = new Uint8Array(numbers.length);
  for (let index = 0; index < bytes.length; index++) {
    const number = asId(numbers[index]);
    if (number > 0xff) throw undecodable("expected a byte");
    bytes[index] = number;
  }
  return bytes;
}

/** Nushell sends bytes as numbers even in MessagePack, so plugins may expect nothing else. */
export function bytesWire(bytes: Uint8Array): Wire {
  const numbers = new Array<Value>(bytes.length);
  for (let index = 0; index < bytes.length; index++) numbers[index] = intOf(bytes[index]);
  return numbers;
}

export function asSpan(wire: Wire): Span {
  return { start: asId(field(wire, "start")), end: asId(field(wire, "end")) };
}

const SPAN = Shape.of(["start", "end"]);

/** A part that is sent over and over, and so is encoded only once. */
export class Repeated extends Rec {
  readonly encoded: Record<string, Uint8Array> = {};
}

/** A value as MessagePack. Its chunks are an array, or for a long list are made only as they are sent. */
export class Packed extends Rec {
  constructor(readonly chunks: Iterable<Uint8Array>) {
    super(Shape.EMPTY, []);
  }
}

/** MessagePack that is made of each piece followed by its filling. */
export class Filled extends Rec {
  constructor(readonly pieces: readonly Uint8Array[], readonly fillings: readonly Wire[]) {
    super(Shape.EMPTY, []);
  }
}

/** The kind under which a value that has been read already stands in its message. No plugin uses the name. */
export const DECODED = "(decoded)";
const DECODED_SHAPE = Shape.of([DECODED]);

export function decoded(value: Value): Wire {
  return new Rec(DECODED_SHAPE, [value]);
}

export function spanWire({ start, end }: Span): Rec {
  return new Rec(SPAN, [BigInt(start), BigInt(end)]);
}

export function repeated({ shape, values }: Rec): Repeated {
  return new Repeated(shape, values);
}

export function spanned(item: Wire, span: Span): Rec {
  return Rec.of({ item, span: spanWire(span) });
}
