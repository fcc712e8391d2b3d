// Streams and their flow control, which are the same at both ends of the pipe.
import { asId, asPair, repeated, tagged, type Wire } from "./wire.ts";

/** The way to the other end. Messages may wait until the next `flush`. */
export interface Outbox {
  send(message: Wire): void;
  flush(): void;
}

/** A stream that the other end writes. */
export class Incoming {
  /** No more will come. */
  hasEnded = false;
  isClosed = false;
  #queue: Wire[] = [];
  #taken = 0;
  #acknowledged = 0;
  readonly #ack: Wire;

  constructor(readonly id: number, private readonly outbox: Outbox) {
    this.#ack = repeated(tagged("Ack", BigInt(id)));
  }

  /** How many items are waiting. */
  get size(): number {
    return this.#queue.length - this.#taken;
  }

  add(data: Wire): void {
    if (!this.isClosed) this.#queue.push(data);
  }

  take(): Wire {
    const data = this.#queue[this.#taken++];
    this.#acknowledge(this.#taken);
    if (this.#taken >= this.size) {
      this.#queue = this.#queue.slice(this.#taken);
      this.#acknowledged -= this.#taken;
      this.#taken = 0;
    }
    return data;
  }

  /** Asks for more, though what has come is still waiting. */
  acknowledgeAll(): void {
    this.#acknowledge(this.#queue.length);
  }

  #acknowledge(count: number): void {
    for (; this.#acknowledged < count; this.#acknowledged++) this.outbox.send(this.#ack);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.#queue = [];
    this.#taken = this.#acknowledged = 0;
    this.outbox.send(tagged("Drop", BigInt(this.id)));
  }
}

/** Items go out one by one, since the next may be long in coming, until this many have come without a pause. */
const BURST = 256;
const TURN_MS = 2;
const PAUSE_MS = 25;

/** How many items may be unacknowledged. A reader that has taken many gets more at a time, which saves waiting. */
export interface Window {
  readonly first: number;
  readonly most: number;
}

/** A stream that this end writes. Its source is read only as far as the other end has room. */
export class Outgoing {
  acknowledged = 0;
  isDropped = false;
  isClosed = false;
  #isPulling = false;
  #sent = 0;
  #burst = 0;
  readonly #id: bigint;

  constructor(
    id: number,
    private readonly outbox: Outbox,
    private readonly source: Iterator<Wire>,
    private readonly window: Window,
  ) {
    this.#id = BigInt(id);
  }

  /** Whether `advance` has something to do. */
  get isReady(): boolean {
    const room = Math.min(Math.max(this.window.first, this.acknowledged / 4), this.window.most);
    return !this.isClosed && !this.#isPulling && (this.isDropped || this.#sent - this.acknowledged < room);
  }

  /** Writes for one turn, or until `mustPause`, and gives the milliseconds that it took. */
  advance(mustPause: () => boolean): number {
    const start = performance.now();
    const sentBefore = this.#sent;
    let spent = 0;
    while (this.isReady && spent < TURN_MS && !mustPause()) {
      const data = this.isDropped ? undefined : this.#pull();
      if (data === undefined) this.close();
      else if (!this.isClosed) {
        this.#sent++;
        this.outbox.send(tagged("Data", [this.#id, data]));
      }
      if (++this.#burst < BURST) this.outbox.flush();
      spent = performance.now() - start;
    }
    if (spent > PAUSE_MS && this.#sent - sentBefore < BURST / 8) this.#burst = 0;
    return spent;
  }

  #pull(): Wire | undefined {
    this.#isPulling = true;
    try {
      return this.source.next().value;
    } finally {
      this.#isPulling = false;
    }
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.outbox.send(tagged("End", this.#id));
    if (!this.#isPulling) this.source.return?.();
  }
}

/** The streams that the other end may still speak of. */
export class StreamTable {
  readonly incoming: Map<number, Incoming> = new Map();
  readonly outgoing: Map<number, Outgoing> = new Map();

  /** Acts on a message. False if it is about none of these streams. */
  accept(kind: string, body: Wire): boolean {
    if (kind === "Data") {
      const [id, data] = asPair(body);
      const stream = this.incoming.get(asId(id));
      stream?.add(data);
      return stream !== undefined;
    }
    if (kind === "End") {
      const stream = this.incoming.get(asId(body));
      if (stream) stream.hasEnded = true;
      return this.incoming.delete(asId(body));
    }
    const stream = kind === "Ack" || kind === "Drop" ? this.outgoing.get(asId(body)) : undefined;
    if (!stream) return false;
    if (kind === "Ack") stream.acknowledged++;
    else stream.isDropped = this.outgoing.delete(asId(body));
    return true;
  }
}
