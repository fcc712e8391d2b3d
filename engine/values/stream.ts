import {
  concatBytes,
  decodeUtf8,
  encodeUtf8,
  locate,
  MAX_LIST_ITEMS,
  NuError,
  pollInterrupt,
  type Span,
  tooManyItems,
  tryDecodeUtf8,
} from "../base/mod.ts";
import { type CellChanger, SHORT_LIST, viewOf } from "./list_view.ts";
import { Range } from "./range.ts";
import type { Rec } from "./record.ts";
import { isList, type List, type Value } from "./value.ts";

/** What a command receives: a value, or a stream that can be read once. */
export type Data = Value | ListStream | ByteStream;

/** What a command returns. */
export type Output = Data | Annotated;

/**
 * Facts that travel down a pipeline beside the data, under the keys that `metadata` shows:
 * `content_type`, `source`, `path_columns` and whatever `metadata set` adds.
 */
export type Metadata = Rec;

/** Anything in a pipeline that is not a bare value. One base class lets compiled code tell with one test. */
export abstract class Carrier {
  metadata: Metadata | undefined = undefined;

  /** Reads it to the end, into a value. */
  abstract collect(): Value;
}

/** A value with metadata. The runtime unwraps it before a command sees it. */
export class Annotated extends Carrier {
  constructor(readonly value: Value) {
    super();
  }

  collect(): Value {
    return this.value;
  }
}

/** Lazy values. An item that fails throws; stopping early, as `break` does, closes the source. */
export class ListStream extends Carrier implements IterableIterator<Value> {
  /** The call that made the stream, where its errors point. */
  span: Span | undefined = undefined;
  /** Until an item is read: the list or the range that it streams, which is faster to go through by itself. */
  inMemory: List | Range | undefined;
  readonly #source: Iterator<Value>;

  constructor(source: Iterable<Value>) {
    super();
    // A subclass with a `next` of its own may take its items from elsewhere.
    this.inMemory = this.next === ListStream.prototype.next ? inMemory(source) : undefined;
    this.#source = source[Symbol.iterator]();
  }

  /** Its items come in batches of columns. */
  get isColumnar(): boolean {
    return false;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value> {
    this.inMemory = undefined;
    try {
      pollInterrupt();
      return this.#source.next();
    } catch (thrown) {
      throw locate(thrown, this.span);
    }
  }

  return(): IteratorResult<Value> {
    this.#source.return?.();
    return { done: true, value: undefined };
  }

  /** As `collect`, for whoever goes on to work through the items: the result is always an ordinary array. */
  collectItems(): Value[] {
    return this.isColumnar ? this.#readAll() : this.collect();
  }

  collect(): Value[] {
    return this.#readAll();
  }

  #readAll(): Value[] {
    try {
      const all = this.#source instanceof ChangedItems && this.#source.allAtOnce();
      if (all) return all;
    } catch (thrown) {
      throw locate(thrown, this.span);
    }
    const items: Value[] = [];
    for (let step = this.next(); !step.done; step = this.next()) {
      if (items.push(step.value) <= MAX_LIST_ITEMS) continue;
      this.return();
      throw tooManyItems().at(this.span);
    }
    return items;
  }
}

/** The items as a plain list or a range, if that is where they all still lie. */
export function inMemory(items: unknown): List | Range | undefined {
  if (isList(items)) return isColumnar(items) ? undefined : items;
  if (items instanceof PolledItems) return items.list;
  return items instanceof Range ? items : items instanceof ListStream ? items.inMemory : undefined;
}

/** An `unknown` stream becomes a string if it is valid UTF-8, and binary otherwise. */
export type ByteStreamType = "string" | "binary" | "unknown";

/** Chunks that can also be read straight into the reader's own memory, as those of a file on a disk can. */
export interface DirectChunks extends Iterable<Uint8Array> {
  /** Reads on from the last chunk that was taken. It gives the number of bytes, which is 0 only at the end. */
  readInto?(room: Uint8Array): number;
}

/** Lazy bytes: a file, a download, a program's output. A chunk is never reused, so a reader may keep it. */
export class ByteStream extends Carrier implements Iterable<Uint8Array> {
  /** The call that made the stream, where its errors point. */
  span: Span | undefined = undefined;

  constructor(
    private readonly source: DirectChunks,
    public type: ByteStreamType = "unknown",
    /** The length in bytes, where it is known beforehand. */
    readonly size?: number,
  ) {
    super();
  }

  get readInto(): DirectChunks["readInto"] {
    return this.source.readInto;
  }

  /** It stands for a program whose output goes elsewhere, and so has no bytes of its own. */
  get isElsewhere(): boolean {
    return false;
  }

  /** It is the output of a program. */
  get isProgram(): boolean {
    return false;
  }

  static ofText(pieces: Iterable<string>): ByteStream {
    return new ByteStream(Iterator.from(pieces).map(encodeUtf8), "string");
  }

  /** The same stream, to be collected as text or as binary. */
  as(type: ByteStreamType): this {
    this.type = type;
    return this;
  }

  *[Symbol.iterator](): Generator<Uint8Array> {
    try {
      yield* this.source;
    } catch (thrown) {
      throw locate(thrown, this.span);
    }
  }

  /** The bytes to show a reader. They differ only for a text file that is not plain UTF-8. */
  shown(): Iterable<Uint8Array> {
    return this;
  }

  /** The text, in pieces that end on whole characters. Invalid bytes become U+FFFD. */
  *textChunks(): Generator<string> {
    let held: Uint8Array | undefined;
    for (const chunk of this) {
      const bytes: Uint8Array = held ? concatBytes([held, chunk]) : chunk;
      const end = lastCharacterBoundary(bytes);
      held = end < bytes.length ? bytes.subarray(end) : undefined;
      if (end > 0) yield decodeUtf8(bytes.subarray(0, end));
    }
    if (held) yield decodeUtf8(held);
  }

  /** The chunks, for a reader that needs them all: at their end, a source that has failed throws. */
  whole(): Iterable<Uint8Array> {
    return this;
  }

  bytes(): Uint8Array {
    return concatBytes([...this.whole()]);
  }

  /** The whole text; an error if it is not UTF-8. */
  text(): string {
    const value = this.collect();
    return typeof value === "string" ? value : requireText(value, this.span);
  }

  collect(): string | Uint8Array {
    const bytes = this.bytes();
    if (this.type === "binary") return bytes;
    return this.type === "string" ? requireText(bytes, this.span) : tryDecodeUtf8(bytes) ?? bytes;
  }
}

function requireText(bytes: Uint8Array, span: Span | undefined): string {
  const text = tryDecodeUtf8(bytes);
  if (text !== undefined) return text;
  throw new NuError("nu::parser::non_utf8_custom", "The input is not UTF-8 text.", {
    label: "got binary data",
    span,
    help: "Name its encoding with `decode`.",
  });
}

/** The length of the bytes without an unfinished character at their end. */
export function lastCharacterBoundary(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

export function collect(data: Output): Value {
  return data instanceof Carrier ? data.collect() : data;
}

export function withMetadata(data: Output, metadata: Metadata | undefined): Output {
  if (data instanceof Carrier) {
    data.metadata = metadata;
    return data;
  }
  return metadata ? withMetadata(new Annotated(data), metadata) : data;
}

export function metadataOf(data: Output): Metadata | undefined {
  return data instanceof Carrier ? data.metadata : undefined;
}

export function withoutAnnotation(data: Output): Data {
  return data instanceof Annotated ? data.value : data;
}

/** Whether the data has items of its own: a list, a range or a list stream. */
export function isSequence(data: Data): data is List | Range | ListStream {
  return isList(data) || data instanceof ListStream || data instanceof Range;
}

/** Whether the data is a list or a stream that a command may work on in columns. */
export function isColumnar(data: Output | undefined): data is Columnar {
  if (isList(data)) return data.length >= SHORT_LIST && viewOf(data) !== undefined;
  return data instanceof ListStream && data.isColumnar;
}

export function changerOf(data: Columnar): CellChanger {
  return viewOf(data) ?? data as Columnar & CellChanger;
}

/** The mark is only in the type. Without it, a list that fails `isColumnar` would be taken for no list. */
export type Columnar = (List | ListStream) & { readonly inColumns: true };

/** A loop over fewer items than this is too brief to need stopping. */
const LONG_LIST = 4096;

/** The items of a list, with a look for Ctrl-C before each. Like the list, it can be read again. */
class PolledItems implements Iterable<Value> {
  constructor(readonly list: List) {}

  [Symbol.iterator](): Iterator<Value> {
    return new PolledSteps(this.list);
  }
}

class PolledSteps implements Iterator<Value> {
  #index = 0;

  constructor(private readonly list: List) {}

  next(): IteratorResult<Value> {
    pollInterrupt();
    const done = this.#index >= this.list.length;
    return { done, value: done ? undefined : this.list[this.#index++] } as IteratorResult<Value>;
  }
}

/** The items of a sequence. Null has none, and any other value is its own only item. Ctrl-C stops a loop over them. */
export function itemsOf(data: Data): Iterable<Value> {
  if (isSequence(data)) return isList(data) && data.length > LONG_LIST && !viewOf(data) ? new PolledItems(data) : data;
  return data === null ? [] : [collect(data)];
}

/** All of `itemsOf`, without copying a list. */
export function listOf(data: Data): List {
  if (isList(data)) return viewOf(data)?.rows() ?? data;
  if (data instanceof Range) return data.toList();
  return data instanceof ListStream ? data.collectItems() : [...itemsOf(data)];
}

/** Changes each item lazily; a result of undefined drops the item. */
export function streamItems(items: Iterable<Value>, change: (item: Value) => Value | undefined): ListStream {
  return new ListStream(new ChangedItems(items, change));
}

/** Changes each item of a sequence lazily, or a single value at once. */
export function mapItems(data: Data, change: (item: Value) => Value): Data {
  return isSequence(data) ? streamItems(data, change) : change(collect(data));
}

/** V8 makes no plain array with more room than this. */
const MOST_ROOM = 32_000_000;

// A class, not a generator: it is faster, and it closes its source even if it was never read.
class ChangedItems implements IterableIterator<Value> {
  /** A list is read by index, and anything else through its iterator. */
  private readonly list: List | undefined;
  private readonly source: Iterator<Value> | undefined;
  private index = 0;
  private unread: List | Range | undefined;

  constructor(items: Iterable<Value>, private readonly change: (item: Value) => Value | undefined) {
    this.unread = inMemory(items);
    this.list = isList(this.unread) ? this.unread : undefined;
    this.source = this.list ? undefined : items[Symbol.iterator]();
  }

  /** The results in one plain loop, if no item has been read and their number is known. */
  allAtOnce(): Value[] | undefined {
    const { unread, change } = this;
    const length = isList(unread) ? unread.length : unread?.intCount;
    if (length === undefined || length > MOST_ROOM) return undefined;
    this.unread = undefined;
    // Room for all is made only once it seems that none will be dropped.
    const results = new Array<Value>(Math.min(length, LONG_LIST));
    const step = isList(unread) ? 0n : unread!.step as bigint;
    let int = isList(unread) ? 0n : unread!.start as bigint - step;
    let count = 0;
    for (let index = 0; index < length; index++) {
      pollInterrupt();
      if (index === LONG_LIST && count === index) results.length = length;
      const result = change(isList(unread) ? unread[index] : int += step);
      if (result !== undefined) results[count++] = result;
    }
    if (count < results.length) results.length = count;
    return results;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value> {
    this.unread = undefined;
    for (const { list } = this; list;) {
      if (this.index === list.length) return { done: true, value: undefined };
      pollInterrupt();
      const value = this.change(list[this.index++]);
      if (value !== undefined) return { done: false, value };
    }
    for (;;) {
      const step = this.source!.next();
      if (step.done) return step;
      const value = this.change(step.value);
      if (value === undefined) continue;
      step.value = value;
      return step;
    }
  }

  return(): IteratorResult<Value> {
    this.source?.return?.();
    return { done: true, value: undefined };
  }
}
