// A fast way between values and MessagePack, for tables, streams of many rows, and loops of small calls.
//
// The general way goes through a value's tagged form, in which the int 7 is three records:
// `{Int: {val: 7, span: {start: 0, end: 4}}}`. All but the 7 is the same bytes in every cell. So the classes here write
// and recognise those bytes as constants, and make no records. What does not match them, such as a rare kind of value
// or one that a chunk's end cuts in two, takes the general way.
import { MAX_DATA_DEPTH, tooDeep } from "../../base/mod.ts";
import { MsgpackReader, MsgpackWriter, writeMsgpack } from "../../lib/formats/msgpack/mod.ts";
import { DateTime, Duration, Filesize, fitsInt, isList, Rec, Shape, type Value } from "../../values/mod.ts";
import type { ValueCoder } from "./values.ts";
import { asBool, asInt, asNumber, asSpan, asText, decoded, Packed, tagged, undecodable, type Wire } from "./wire.ts";

/** Each level of a value takes three of a message, which has a few of its own. */
export const MAX_VALUE_DEPTH: number = Math.floor(MAX_DATA_DEPTH / 3) - 4;

// MessagePack's first bytes.
const MAP_OF_1 = 0x81;
const MAP_OF_2 = 0x82;
const PAIR = 0x92;
const SMALL_MAP = 0x80;
const SMALL_LIST = 0x90;
const LIST_16 = 0xdc;
const MAP_16 = 0xde;
const TRUE = 0xc3;
const UINT_8 = 0xcc;

/** Some bytes that are always the same. They are compared four at a time. */
class Constant {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;

  /** A number is one byte, and a string is written as MessagePack. */
  constructor(...parts: (number | string | Uint8Array)[]) {
    this.bytes = Uint8Array.from(
      parts.flatMap((part) =>
        typeof part === "number" ? part : [...typeof part === "string" ? writeMsgpack(part) : part]
      ),
    );
    const view = new DataView(this.bytes.buffer);
    this.words = Int32Array.from({ length: this.bytes.length >> 2 }, (_, index) => view.getInt32(index * 4, true));
  }
}

const [STRING, INT, FLOAT, BOOL, RECORD] = ["String", "Int", "Float", "Bool", "Record"].map((kind) =>
  new Constant(MAP_OF_1, kind, MAP_OF_2, "val")
);
const LIST = new Constant(MAP_OF_1, "List", MAP_OF_2, "vals");
const NOTHING = new Constant(MAP_OF_1, "Nothing", MAP_OF_1);
const SPAN_START = new Constant("span", MAP_OF_2, "start");
const SPAN_END = new Constant("end");
const DATA = new Constant(MAP_OF_1, "Data", PAIR);
const DATA_ITEM = new Constant(MAP_OF_1, "List");
const RESPONSE = new Constant(MAP_OF_1, "CallResponse", PAIR);
const RESPONSE_VALUE = new Constant(MAP_OF_1, "PipelineData", MAP_OF_1, "Value", PAIR);
const CUSTOM = new Constant(MAP_OF_1, "Custom", MAP_OF_2, "val");
const [CUSTOM_TYPE, CUSTOM_DATA] = [new Constant("type", "PluginCustomValue", "name"), new Constant("data")];
const NOTIFIES = new Constant("notify_on_drop", TRUE);
/** Polars sends this before every value that it makes. */
const PINNED = new Constant(MAP_OF_1, "Option", MAP_OF_1, "GcDisabled", TRUE);
const PINNED_WIRE = tagged("Option", tagged("GcDisabled", true));
const CUSTOM_FIELDS = Shape.of(["type", "name", "data", "notify_on_drop"]);
const VALUE_FIELDS = Shape.of(["val", "span"]);
const NO_BYTES = new Uint8Array();
const NO_VIEW = new DataView(NO_BYTES.buffer);

const ROWS_IN_A_CHUNK = 256;

/** A message cannot be taken back once a part of it has gone, so it is begun early only if it cannot fail. */
function isAlwaysWritable(value: Value, depth: number): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "bigint" || fitsInt(value);
  if (value instanceof Uint8Array) return true;
  const parts = isList(value) ? value : value instanceof Rec ? value.values : undefined;
  if (!parts) return value instanceof DateTime || value instanceof Duration || value instanceof Filesize;
  for (let index = 0; index < parts.length; index++) {
    if (depth >= MAX_VALUE_DEPTH || !isAlwaysWritable(parts[index], depth + 1)) return false;
  }
  return true;
}

/** Writes values whose parts all get one span. */
export class ValuePacker extends MsgpackWriter {
  readonly #spanField: Uint8Array;

  constructor(private readonly span: Wire, private readonly tag: (value: Value) => Wire) {
    super({});
    this.#spanField = new Constant("span", writeMsgpack(span)).bytes;
  }

  pack(value: Value): Packed {
    if (isList(value) && value.length > ROWS_IN_A_CHUNK && isAlwaysWritable(value, 0)) {
      // This packer may be given the next item of a stream before these chunks are made.
      return new Packed(new ValuePacker(this.span, this.tag).#chunksOf(value));
    }
    try {
      this.#write(value, 0);
    } catch (thrown) {
      this.takeChunks();
      throw thrown;
    }
    return new Packed(this.takeChunks());
  }

  /** Writing a long list bit by bit lets the other end read it meanwhile, and never holds all of its bytes. */
  *#chunksOf(list: readonly Value[]): Generator<Uint8Array> {
    this.append(LIST.bytes);
    this.count(list.length, SMALL_LIST, LIST_16);
    for (let index = 0; index < list.length; index++) {
      this.#write(list[index], 1);
      if (index % ROWS_IN_A_CHUNK === ROWS_IN_A_CHUNK - 1) yield* this.takeChunks();
    }
    this.append(this.#spanField);
    yield* this.takeChunks();
  }

  #write(value: Value, depth: number): void {
    if (typeof value === "string") this.#scalar(STRING, value);
    else if (typeof value === "bigint" && fitsInt(value)) this.#scalar(INT, value);
    else if (typeof value === "number") this.#scalar(FLOAT, value);
    else if (typeof value === "boolean") this.#scalar(BOOL, value);
    else if (value === null) this.append(NOTHING.bytes);
    else if (depth > MAX_VALUE_DEPTH) throw tooDeep("value");
    else if (value instanceof Rec) {
      const { keys, values } = value;
      this.append(RECORD.bytes);
      this.count(values.length, SMALL_MAP, MAP_16);
      for (let slot = 0; slot < values.length; slot++) {
        this.value(keys[slot], 0);
        this.#write(values[slot], depth + 1);
      }
    } else if (isList(value)) {
      this.append(LIST.bytes);
      this.count(value.length, SMALL_LIST, LIST_16);
      for (let index = 0; index < value.length; index++) this.#write(value[index], depth + 1);
    } else return this.value(this.tag(value), depth * 3);
    this.append(this.#spanField);
  }

  #scalar(opening: Constant, value: Value): void {
    this.append(opening.bytes);
    this.value(value, 0);
  }
}

/** Reads messages. Where one carries a common kind of value as pipeline data, it gives that already `decoded`. */
export class ValueUnpacker extends MsgpackReader {
  /** For each depth, the columns of the last record there, which the next one most likely has too. */
  readonly #columns: { readonly shape: Shape; readonly keys: readonly Constant[] }[] = [];
  /** Likewise, the name of the last custom value's type. */
  #typeName: { readonly text: string; readonly constant: Constant } | undefined;

  constructor(chunks: Iterable<Uint8Array>, private readonly coder: ValueCoder) {
    super(chunks, { ignoresInterrupt: true, repeatedKey: "span" });
  }

  override next(): Wire | undefined {
    if (!this.has(1)) return undefined;
    const start = this.at;
    const isItem = this.#skip(DATA);
    if (!isItem && this.#skip(PINNED)) return PINNED_WIRE;
    // The whole opening must be in this chunk, or there would be no way back to its start.
    if ((isItem || this.#skip(RESPONSE)) && this.#idSize() > 0) {
      const id = this.value(0, 0);
      const value = this.#skip(isItem ? DATA_ITEM : RESPONSE_VALUE) ? this.#commonValue() : undefined;
      if (value !== undefined) {
        if (isItem) return tagged("Data", [id, tagged("List", value)]);
        return tagged("CallResponse", [id, tagged("PipelineData", tagged("Value", [value, this.value(0, 0)]))]);
      }
    }
    this.at = start;
    return super.next();
  }

  /** Lets go of the last chunk, with all that is unread in it. */
  forgetChunk(): void {
    this.bytes = NO_BYTES;
    this.view = NO_VIEW;
    this.at = 0;
  }

  /** Undefined for a kind that has no fast way, and then no further chunk has been taken. */
  #commonValue(): Wire | undefined {
    if (this.#skip(CUSTOM)) return this.#customValue();
    const isCommon = this.#isAt(RECORD) || this.#isAt(LIST) || this.#isAt(STRING) || this.#isAt(INT);
    return isCommon ? decoded(this.#read(0)) : undefined;
  }

  /**
   * It stays in its tagged form, because the message may be meant for another thread, which must be the one to make the
   * value. Undefined unless all of its fields are in this chunk, in the usual order.
   */
  #customValue(): Wire | undefined {
    const { bytes } = this;
    const count = bytes[this.at++] - SMALL_MAP;
    if (!this.#skip(CUSTOM_TYPE) || (bytes[this.at] & 0xe0) !== 0xa0 || this.at + 32 > bytes.length) return undefined;
    if (!this.#typeName || !this.#skip(this.#typeName.constant)) {
      const text = asText(this.value(0, 0));
      this.#typeName = { text, constant: new Constant(text) };
    }
    const data = this.#skip(CUSTOM_DATA) ? this.#listOfBytes() : undefined;
    const notifies = count === 4 && this.#skip(NOTIFIES);
    if (!data || (count !== 3 && !notifies)) return undefined;
    this.#skipSpan();
    const fields = new Rec(CUSTOM_FIELDS, ["PluginCustomValue", this.#typeName.text, data, notifies]);
    return tagged("Custom", new Rec(VALUE_FIELDS, [fields, null]));
  }

  #listOfBytes(): Uint8Array | undefined {
    const { bytes } = this;
    let { at } = this;
    const marker = bytes[at++];
    if (marker !== LIST_16 && (marker & 0xf0) !== SMALL_LIST) return undefined;
    const data = new Uint8Array(marker === LIST_16 ? bytes[at++] << 8 | bytes[at++] : marker & 0x0f);
    for (let index = 0; index < data.length && at <= bytes.length; index++) {
      const byte = bytes[at++];
      if (byte >= 0x80 && byte !== UINT_8) return undefined;
      data[index] = byte < 0x80 ? byte : bytes[at++];
    }
    this.at = at;
    return at <= bytes.length ? data : undefined;
  }

  #read(depth: number): Value {
    let value: Value;
    if (this.#skip(INT)) value = asInt(this.value(0, 0));
    else if (this.#skip(STRING)) value = asText(this.value(0, 0));
    else if (this.#skip(FLOAT)) value = asNumber(this.value(0, 0));
    else if (depth > MAX_VALUE_DEPTH) throw tooDeep("value");
    else if (this.#skip(RECORD)) value = this.#record(depth);
    else if (this.#skip(BOOL)) value = asBool(this.value(0, 0));
    else if (this.#skip(NOTHING)) value = null;
    else if (this.#skip(LIST)) value = this.#list(depth);
    else return this.coder.read(this.value(depth * 3, 0));
    this.#skipSpan();
    return value;
  }

  #list(depth: number): Value[] {
    const items: Value[] = [];
    for (let left = this.#count(SMALL_LIST, LIST_16); left > 0; left--) items.push(this.#read(depth + 1));
    return items;
  }

  #record(depth: number): Rec {
    const count = this.#count(SMALL_MAP, MAP_16);
    const last = this.#columns[depth];
    const isLikeLast = last?.keys.length === count;
    const values: Value[] = isLikeLast ? new Array(count) : [];
    let keys: string[] | undefined = isLikeLast ? undefined : [];
    for (let slot = 0; slot < count; slot++) {
      if (keys || !this.#skip(last.keys[slot])) {
        (keys ??= last.shape.keys.slice(0, slot)).push(asText(this.value(0, 0)));
      }
      values[slot] = this.#read(depth + 1);
    }
    if (!keys) return new Rec(last.shape, values);
    const record = Rec.from(keys.map((key, slot) => [key, values[slot]]));
    if (record.shape !== last?.shape) {
      this.#columns[depth] = {
        shape: record.shape,
        keys: record.keys.map((key) => new Constant(key)),
      };
    }
    return record;
  }

  /** The length of a list or a map. */
  #count(smallMarker: number, longMarker: number): number {
    const marker = this.unsigned(1);
    if ((marker & 0xf0) === smallMarker) return marker & 0x0f;
    if (marker === longMarker || marker === longMarker + 1) return this.unsigned(marker === longMarker ? 2 : 4);
    throw undecodable(smallMarker === SMALL_MAP ? "expected a map" : "expected an array");
  }

  #skipSpan(): void {
    const start = this.at;
    if (this.#skip(SPAN_START) && this.#skipId() && this.#skip(SPAN_END) && this.#skipId()) return;
    this.at = start;
    if (this.value(0, 0) !== "span") throw undecodable("the field `span` is missing");
    asSpan(this.value(0, 0));
  }

  /** How many bytes the whole number here takes. It is 0 if this chunk does not hold one. */
  #idSize(): number {
    const marker = this.bytes[this.at];
    const size = marker < 0x80 ? 1 : marker >= 0xcc && marker <= 0xcf ? 1 + (1 << marker - 0xcc) : 0;
    return this.at + size <= this.bytes.length ? size : 0;
  }

  #skipId(): boolean {
    const size = this.#idSize();
    this.at += size;
    return size > 0;
  }

  #isAt({ bytes, words }: Constant): boolean {
    const { at, view } = this;
    if (at + bytes.length > this.bytes.length) return false;
    for (let index = 0; index < words.length; index++) {
      if (view.getInt32(at + index * 4, true) !== words[index]) return false;
    }
    for (let index = words.length * 4; index < bytes.length; index++) {
      if (this.bytes[at + index] !== bytes[index]) return false;
    }
    return true;
  }

  #skip(constant: Constant): boolean {
    if (!this.#isAt(constant)) return false;
    this.at += constant.bytes.length;
    return true;
  }
}
