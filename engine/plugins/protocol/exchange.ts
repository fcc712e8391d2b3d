import {
  ByteStream,
  type ByteStreamType,
  interrupt,
  isList,
  ListStream,
  locate,
  metadataOf,
  NuError,
  type Output,
  Rec,
  type Span,
  type Value,
  withMetadata,
  withoutAnnotation,
} from "../../values/mod.ts";
import { asError, errorWire } from "./errors.ts";
import { Incoming, type Outbox, Outgoing, type StreamTable, type Window } from "./streams.ts";
import type { ValueCoder } from "./values.ts";
import {
  asBytes,
  asId,
  asPair,
  asRecord,
  asText,
  bytesWire,
  field,
  spanWire,
  tagged,
  undecodable,
  variantOf,
  type Wire,
} from "./wire.ts";

/** One end of the pipe. */
export interface Endpoint extends Outbox {
  readonly streams: StreamTable;
  readonly coder: ValueCoder;
  newStreamId(): number;
}

const WINDOW = { list: { first: 100, most: 2000 }, bytes: { first: 50, most: 50 } };
/** A list up to this length is not worth setting up the faster writer for. */
const SHORT_LIST = 4;
const BYTE_TYPES: Readonly<Record<ByteStreamType, string>> = { string: "String", binary: "Binary", unknown: "Unknown" };

/** One call, with the streams that pass on its behalf in either direction. */
export abstract class Exchange {
  readonly incoming: Set<Incoming> = new Set();
  readonly outgoing: Set<Outgoing> = new Set();

  constructor(private readonly endpoint: Endpoint, readonly span: Span) {}

  /** Moves messages along until `isDone`. */
  abstract wait(isDone: () => boolean): void;

  /** One of its incoming streams has been read to its end, or given up, perhaps for a `failure`. */
  protected closed?(stream: Incoming, failure?: unknown): void;

  /**
   * The header for some data, which is `Empty` for undefined. `origin` is where the data was written, and `onEnd` runs
   * once the data is no longer needed.
   */
  writeData(output: Output | undefined, origin: Span = this.span, onEnd?: () => void): Wire {
    const { coder } = this.endpoint;
    if (output === undefined) {
      onEnd?.();
      return "Empty";
    }
    const data = withoutAnnotation(output);
    const metadata = coder.writeMetadata(metadataOf(output), this.span);
    const span = spanWire(origin);
    if (data instanceof ListStream) {
      const write = coder.writer(origin);
      const wrap = (item: Value): Wire => tagged("List", write(item));
      const id = this.#open(new Wrapped(data, wrap, wrap, this.span, onEnd), WINDOW.list);
      return tagged("ListStream", Rec.of({ id, span, metadata }));
    }
    if (data instanceof ByteStream) {
      const wrap = (chunk: Uint8Array): Wire => tagged("Raw", tagged("Ok", bytesWire(chunk)));
      const wrapError = (error: NuError): Wire => tagged("Raw", tagged("Err", errorWire(error)));
      const id = this.#open(new Wrapped(data[Symbol.iterator](), wrap, wrapError, this.span, onEnd), WINDOW.bytes);
      return tagged("ByteStream", Rec.of({ id, span, type: BYTE_TYPES[data.type], metadata }));
    }
    onEnd?.();
    return tagged("Value", [
      isList(data) && data.length > SHORT_LIST ? coder.writer(origin)(data) : coder.write(data, origin),
      metadata,
    ]);
  }

  #open(source: Iterator<Wire>, window: Window): bigint {
    const id = this.endpoint.newStreamId();
    const stream = new Outgoing(id, this.endpoint, source, window);
    this.outgoing.add(stream);
    this.endpoint.streams.outgoing.set(id, stream);
    return BigInt(id);
  }

  /** The data behind a header; undefined for `Empty`. */
  readData(header: Wire): Output | undefined {
    const { coder } = this.endpoint;
    const [kind, body] = variantOf(header);
    if (kind === "Empty") return undefined;
    if (kind === "Value") return withMetadata(coder.read(asPair(body)[0]), coder.readMetadata(asPair(body)[1]));
    if (kind !== "ListStream" && kind !== "ByteStream") throw undecodable(`there is no kind of data called ${kind}`);
    const metadata = coder.readMetadata(asRecord(body).get("metadata") ?? null);
    const stream = kind === "ListStream"
      ? new ListStream(this.#items(body, (data) => itemOf(coder.read(field(data, "List")))))
      : new ByteStream(this.#items(body, chunkOf), byteTypeOf(asText(field(body, "type"))));
    return withMetadata(stream, metadata);
  }

  /** Begins to keep the items of the stream that a header announces, if it does announce one. */
  expect(header: Wire): Incoming | undefined {
    const [kind, body] = variantOf(header);
    return kind === "ListStream" || kind === "ByteStream" ? this.#streamOf(body) : undefined;
  }

  #streamOf(body: Wire): Incoming {
    const id = asId(field(body, "id"));
    let stream = this.incoming.values().find((known) => known.id === id);
    if (!stream) {
      this.incoming.add(stream = new Incoming(id, this.endpoint));
      this.endpoint.streams.incoming.set(id, stream);
    }
    return stream;
  }

  #items<Item>(body: Wire, unwrap: (data: Wire) => Item): IterableIterator<Item> {
    const stream = this.#streamOf(body);
    const hasNews = (): boolean => stream.size > 0 || stream.hasEnded || stream.isClosed;
    const close = (failure?: unknown): IteratorResult<Item> => {
      stream.close();
      if (this.incoming.delete(stream)) this.closed?.(stream, failure);
      return { done: true, value: undefined };
    };
    return {
      [Symbol.iterator](): IterableIterator<Item> {
        return this;
      },
      next: (): IteratorResult<Item> => {
        try {
          if (!hasNews()) this.wait(hasNews);
          return stream.size > 0 ? { done: false, value: unwrap(stream.take()) } : close();
        } catch (thrown) {
          close(thrown);
          throw thrown;
        }
      },
      return: () => close(),
    };
  }

  /** Gives each outgoing stream that has room a turn. The milliseconds that it took, or undefined if none had. */
  feed(): number | undefined {
    if (this.outgoing.size === 0) return undefined;
    let spent: number | undefined;
    for (const stream of this.outgoing) {
      if (stream.isReady && !this.mustPause) spent = (spent ?? 0) + stream.advance(() => this.mustPause);
      if (stream.isClosed) this.outgoing.delete(stream);
    }
    return spent;
  }

  /** Whether reading its sources any further could wait for ever. */
  protected get mustPause(): boolean {
    return false;
  }

  closeStreams(): void {
    if (this.incoming.size + this.outgoing.size === 0) return;
    const streams = [...this.incoming, ...this.outgoing];
    this.incoming.clear();
    this.outgoing.clear();
    for (const stream of streams) stream.close();
  }
}

/** A source's items as the payloads of `Data`. A failure becomes the last of them. */
class Wrapped<Item> implements Iterator<Wire> {
  #hasFailed = false;

  constructor(
    private readonly source: Iterator<Item>,
    private readonly wrap: (item: Item) => Wire,
    private readonly wrapError: (error: NuError) => Wire,
    private readonly span: Span,
    private readonly onEnd?: () => void,
  ) {}

  next(): IteratorResult<Wire> {
    try {
      const step = this.#hasFailed ? undefined : this.source.next();
      return !step || step.done ? { done: true, value: undefined } : { done: false, value: this.wrap(step.value) };
    } catch (thrown) {
      const error = locate(thrown, this.span);
      if (!(error instanceof NuError) || interrupt.flag[0] !== 0) throw error;
      this.#hasFailed = true;
      return { done: false, value: this.wrapError(error) };
    }
  }

  return(): IteratorResult<Wire> {
    this.source.return?.();
    this.onEnd?.();
    return { done: true, value: undefined };
  }
}

function itemOf(value: Value): Value {
  if (value instanceof NuError) throw value;
  return value;
}

function chunkOf(data: Wire): Uint8Array {
  const [kind, body] = variantOf(field(data, "Raw"));
  if (kind === "Ok") return asBytes(body);
  throw kind === "Err" ? asError(body) : undecodable("expected Ok or Err");
}

function byteTypeOf(name: string): ByteStreamType {
  const type = name.toLowerCase() as ByteStreamType;
  if (BYTE_TYPES[type] !== name) throw undecodable(`there is no type of byte stream called ${name}`);
  return type;
}
