// The closure of `tee`, running on another thread with a copy of a stream.
import { lazyPath } from "../../engine/lazy.ts";
import { decode, encode } from "../../engine/runtime/codec.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { running, type RunningProgram } from "../../engine/runtime/running.ts";
import type { Channel, ChannelRef } from "../../engine/threads/channel.ts";
import { itemsIn, putFailure, Signal } from "../../engine/threads/conduit.ts";
import { Threads } from "../../engine/threads/threads.ts";
import {
  ByteStream,
  type ByteStreamType,
  type Closure,
  interrupted,
  ListStream,
  type Metadata,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";
import { runForEffect } from "./_closures.ts";

interface BranchArgs {
  readonly closure: Closure;
  /** For a stream of bytes, its type. */
  readonly byteType: ByteStreamType | undefined;
  readonly metadata: Metadata | undefined;
  readonly copies: ChannelRef;
  readonly verdict: ChannelRef;
}

/** How many items, or chunks, the closure may fall behind before the stream waits for it. */
const MOST_WAITING = { items: 4096, chunks: 128 };

const NOTHING = new Uint8Array();

export class Branch implements RunningProgram {
  readonly #threads: Threads;
  readonly #copies: Channel;
  readonly #verdict: Channel;
  readonly #task: number;

  constructor(closure: Closure, private readonly byteType: ByteStreamType | undefined, private readonly call: Call) {
    const threads = this.#threads = call.host.use(Threads);
    this.#copies = threads.channel();
    this.#verdict = threads.channel();
    const args: BranchArgs = {
      closure,
      byteType,
      metadata: call.metadata,
      copies: this.#copies.ref,
      verdict: this.#verdict.ref,
    };
    this.#task = threads.start({ module: lazyPath("commands/filters/_branch.ts"), args }, call);
    running.push(this);
  }

  /** Passes the items on, each after its copy. At their end it waits for the closure. */
  *through<Item extends Value>(items: Iterable<Item>): Generator<Item> {
    try {
      for (const item of items) {
        this.copy(item);
        yield item;
      }
    } catch (thrown) {
      this.abandon();
      throw thrown;
    }
    this.finish();
  }

  copy(item: Value): void {
    if (this.#copies.isOpen) {
      const limit = this.byteType ? MOST_WAITING.chunks : MOST_WAITING.items;
      this.#copies.send(this.byteType ? item as Uint8Array : encode(item), Signal.item, limit);
    } else if (this.#verdict.size > 0) this.finish();
  }

  /** Ends the closure's input, waits for it, and throws if it failed. */
  finish(): void {
    this.#copies.put(NOTHING, Signal.end);
    try {
      const verdict = this.#threads.receive(this.#verdict);
      if (verdict) itemsIn(verdict, this.call.host);
    } finally {
      this.abandon();
    }
  }

  /** The closure must not take a part of the stream for the whole, so it is interrupted. */
  abandon(): void {
    this.#threads.pool.interrupt(this.#task);
    this.#copies.close();
    this.#verdict.close();
  }
}

export function serve({ closure, byteType, metadata, copies, verdict }: BranchArgs, call: Call): void {
  const threads = call.host.use(Threads);
  const source = threads.channel(copies);
  const messages = messagesOf(source);
  const input = byteType
    ? new ByteStream(messages, byteType)
    : new ListStream(messages.map((bytes) => decode(bytes, call.host)));
  try {
    runForEffect(call.runner(closure), withMetadata(input, metadata), call);
    threads.channel(verdict).put(NOTHING, Signal.end);
  } catch (thrown) {
    putFailure(threads.channel(verdict), thrown);
  } finally {
    source.close();
  }
}

function* messagesOf(source: Channel): Generator<Uint8Array> {
  for (;;) {
    const message = source.take();
    if (!message) throw interrupted();
    if (message.tag === Signal.end) return;
    yield message.bytes;
  }
}
