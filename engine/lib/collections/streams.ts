import {
  ByteStream,
  concatBytes,
  CustomValue,
  type Data,
  isList,
  itemsOf,
  lastCharacterBoundary,
  type List,
  ListStream,
  streamItems,
  tryDecodeUtf8,
  type Value,
} from "../../values/mod.ts";

/** A stream of a list that is already in memory, so that collecting it costs nothing. */
class ListedStream extends ListStream {
  override collect(): Value[] {
    return this.inMemory as Value[] | undefined ?? super.collect();
  }
}

/** `items` must be a new array: whoever collects the stream owns it. */
export function streamOf(items: Value[]): ListStream {
  return new ListedStream(items);
}

function* chain(parts: Iterable<Iterable<Value>>): Generator<Value> {
  for (const part of parts) yield* part;
}

/** The items of each part in turn. */
export function concatenated(parts: readonly Iterable<Value>[]): ListStream {
  return parts.every(isList) ? streamOf(([] as Value[]).concat(...parts)) : new ListStream(chain(parts));
}

/** The items from `start` up to, but without, `end`. No item beyond them is read. */
export function sliced(items: Iterable<Value>, start: number, end: number = Infinity): ListStream {
  if (isList(items)) return streamOf(items.slice(start, end));
  const source = Iterator.from(items);
  return new ListStream((start > 0 ? source.drop(start) : source).take(Math.max(0, end - start)));
}

/** Keeps the items that pass a test, which also gets their positions. */
export function filtered(items: Iterable<Value>, test: (item: Value, index: number) => boolean): ListStream {
  let index = 0;
  return streamItems(items, (item) => test(item, index++) ? item : undefined);
}

/** Reads up to `count` items, and leaves the stream open for the rest. */
export function takeFrom(stream: Iterator<Value>, count: number): Value[] {
  const taken: Value[] = [];
  while (taken.length < count) {
    const step = stream.next();
    if (step.done) break;
    taken.push(step.value);
  }
  return taken;
}

/** The first items of a stream, and a stream of all its items. */
export function lookAhead(stream: ListStream, count: number): [ahead: Value[], whole: ListStream] {
  const ahead = takeFrom(stream, count);
  return [ahead, concatenated(ahead.length < count ? [ahead] : [ahead, stream])];
}

/** The items of the lists that `expand` gives for each item. A class, as a generator is several times slower. */
export class FlatItems implements IterableIterator<Value> {
  readonly #source: Iterator<Value>;
  #pending: List = [];
  #index = 0;

  constructor(items: Iterable<Value>, private readonly expand: (item: Value) => List) {
    this.#source = items[Symbol.iterator]();
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Value> {
    while (this.#index === this.#pending.length) {
      const step = this.#source.next();
      if (step.done) return step;
      this.#pending = this.expand(step.value);
      this.#index = 0;
    }
    return { done: false, value: this.#pending[this.#index++] };
  }

  return(): IteratorResult<Value> {
    this.#source.return?.();
    return { done: true, value: undefined };
  }
}

/** As `itemsOf`, but the items of a byte stream are its chunks. */
export function piecesOf(data: Data): Iterable<Value> {
  if (!(data instanceof ByteStream)) return itemsOf(data);
  return data.type === "string" ? data.textChunks() : data.type === "binary" ? data : textOrBytes(data);
}

function* textOrBytes(chunks: Iterable<Uint8Array>): Generator<Value> {
  let held: Uint8Array | undefined;
  let isText = true;
  for (const chunk of chunks) {
    const bytes: Uint8Array = held ? concatBytes([held, chunk]) : chunk;
    const end: number = isText ? lastCharacterBoundary(bytes) : 0;
    const text: string | undefined = isText ? tryDecodeUtf8(bytes.subarray(0, end)) : undefined;
    isText = text !== undefined;
    held = isText && end < bytes.length ? bytes.subarray(end) : undefined;
    if (text !== "") yield text ?? bytes;
  }
  if (held) yield held;
}

/** The plain value that stands for a custom one, such as the rows of a database table. */
export function baseOf(data: Data): Data {
  return data instanceof CustomValue ? data.toBase() : data;
}
