// Messages to and from a plugin's process. Any thread that is waiting may read the next ones, and leaves those that
// it does not know of in the process's mail, where the thread that they are meant for finds them.
import type { Host } from "../host/mod.ts";
import { decode, encode } from "../runtime/codec.ts";
import type { Channel } from "../threads/mod.ts";
import { interrupt, INTERRUPT_POLL_MS, interrupted, locate, NuError, tryDecodeUtf8 } from "../values/mod.ts";
import type { PluginProcess } from "./plugin_process.ts";
import { type Encoding, ENCODINGS, messageReader, MessageWriter } from "./protocol/encodings.ts";
import { ValueUnpacker } from "./protocol/packed_values.ts";
import type { Outbox } from "./protocol/streams.ts";
import type { ValueCoder } from "./protocol/values.ts";
import { asBool, asId, asPair, field, UNDECODABLE, undecodable, variantOf, type Wire } from "./protocol/wire.ts";

/** What a message can be about. With an id it makes a tag in the mail. */
export const Topic = { unread: 0, call: 1, incoming: 2, outgoing: 3 } as const;

export function tagOf(topic: number, id: number): number {
  return id * 4 + topic;
}

export interface Recipient {
  readonly coder: ValueCoder;
  /** The tags of the calls and streams that this thread has open. */
  tags(): number[];
  /** False if the message is about none of them. It must not run Nu code. */
  accept(kind: string, body: Wire): boolean;
}

const MESSAGES_IN_A_WRITE = 32;
const MOST_WRITTEN = 131_072;
/** After Ctrl-C, a message that is half way through the pipe has this long to get through. */
const GRACE_MS = 200;

/** Thrown where the pipe fails, as opposed to what came through it. */
class BrokenPipe {
  constructor(readonly error: NuError) {}
}

export class Pipe implements Outbox {
  readonly #encoding: Encoding;
  readonly #writer: MessageWriter;
  readonly #mail: Channel;
  readonly #mayPrint: boolean;
  readonly #chunks: Chunks;
  /** One serves for all messages, since making it costs more than reading a short one. */
  readonly #unpacker: ValueUnpacker | undefined;

  constructor(readonly process: PluginProcess, private readonly recipient: Recipient, private readonly host: Host) {
    this.#encoding = ENCODINGS[process.get("encoding")];
    this.#writer = new MessageWriter(this.#encoding);
    this.#mail = process.mail;
    this.#mayPrint = this.#encoding === "msgpack" && process.get("mayPrint") === 1;
    this.#chunks = new Chunks(process);
    this.#unpacker = this.#encoding === "msgpack" ? new ValueUnpacker(this.#chunks, recipient.coder) : undefined;
  }

  send(message: Wire): void {
    this.#writer.add(message);
    if (this.#writer.count >= MESSAGES_IN_A_WRITE) this.flush();
  }

  /** It never throws: a failure is kept for whoever waits next. */
  flush(): void {
    const { process } = this;
    if (this.#writer.count === 0) return;
    const chunks = this.#writer.takeChunks();
    if (!process.isUsable) return;
    for (let turn = process.get("turn"); !process.tryLock("writeLock"); turn = process.get("turn")) {
      process.awaitTurn(turn);
    }
    try {
      const grace = new GracePeriod();
      for (const chunk of chunks) if (!this.#write(chunk, grace)) break;
    } catch (thrown) {
      this.fail(thrown);
    } finally {
      process.unlock("writeLock");
    }
  }

  /** False if the process can take no more. */
  #write(bytes: Uint8Array, grace: GracePeriod): boolean {
    while (bytes.length > 0) {
      if (!this.process.isUsable) return false;
      const count = this.process.write(bytes.length > MOST_WRITTEN ? bytes.subarray(0, MOST_WRITTEN) : bytes);
      if (count < 0 || count === bytes.length) return count >= 0;
      bytes = bytes.subarray(count);
      if (count > 0) continue;
      grace.check();
      // The plugin may be unable to read until it has been able to write.
      this.receive(INTERRUPT_POLL_MS, true);
    }
    return true;
  }

  /** Hands the recipient what has come, having waited up to `timeoutMs` for it. False if nothing has. */
  receive(timeoutMs: number, orRoom: boolean = false): boolean {
    const { process } = this;
    const turn = process.get("turn");
    const mayRead = process.isUsable && process.tryLock("readLock");
    try {
      if (this.#takeMail()) return true;
      if (mayRead) return this.#read(timeoutMs, orRoom);
      if (process.isUsable) process.awaitTurn(turn, orRoom ? 1 : timeoutMs);
    } catch (thrown) {
      this.fail(thrown);
    } finally {
      if (mayRead) process.unlock("readLock");
    }
    return false;
  }

  /** Ends the process for what it sent, or failed to. */
  fail(thrown: unknown): void {
    if (thrown instanceof BrokenPipe) return this.process.fail(thrown.error);
    const error = locate(thrown, undefined) as NuError;
    if (error.code === interrupted().code) return this.process.fail(error);
    const message = `The plugin \`${this.process.launch.name}\` sent a message that makes no sense.`;
    const details = { label: error.labels[0]?.text ?? "", help: this.process.releaseHelp ?? error.help };
    this.process.fail(new NuError(UNDECODABLE, message, details));
  }

  #takeMail(): boolean {
    if (this.#mail.size === 0) return false;
    let hasFound = false;
    for (const tag of this.recipient.tags()) {
      for (let letter; (letter = this.#mail.poll(tag)); hasFound = true) {
        this.recipient.accept(...variantOf(decode(letter.bytes, this.host)));
      }
    }
    return hasFound;
  }

  /** Reads the messages that begin in one chunk. */
  #read(timeoutMs: number, orRoom: boolean): boolean {
    const first = this.#mail.poll(Topic.unread)?.bytes ??
      this.process.read(timeoutMs, orRoom);
    if (first === undefined) return false;
    if (first.length === 0) throw new BrokenPipe(this.process.endingError());
    if (this.#encoding === "json" && first.every((byte) => byte <= 0x20)) return true;
    if (this.#mayPrint && this.#passOnPrintedLine(first)) return true;
    const chunks = this.#chunks;
    chunks.startWith(first);
    const reader = this.#unpacker ?? messageReader(this.#encoding, chunks);
    do this.#route(reader.next()!); while (reader.hasUnread && !chunks.hasReadOn && !this.#isPrinted(reader));
    if (reader.hasUnread) this.#mail.put(reader.unread, Topic.unread);
    this.#unpacker?.forgetChunk();
    return true;
  }

  /** Whether what comes next is text. A message in MessagePack is a map, whose first byte is never ASCII. */
  #isPrinted(next: { readonly unread: Uint8Array }): boolean {
    return this.#mayPrint && next.unread[0] < 0x80;
  }

  /**
   * A plugin that expects a socket takes its standard output for its own, and Polars prints warnings there. Where it has
   * only pipes, as in a sandbox, a whole line between two messages goes to the shell's standard error.
   */
  #passOnPrintedLine(bytes: Uint8Array): boolean {
    const end = this.#isPrinted({ unread: bytes }) ? bytes.indexOf(0x0a) + 1 : 0;
    const line = end > 0 ? tryDecodeUtf8(bytes.subarray(0, end)) : undefined;
    if (line === undefined) return false;
    this.host.stdio.write("stderr", line);
    if (end < bytes.length) this.#mail.put(bytes.subarray(end), Topic.unread);
    return true;
  }

  #route(message: Wire): void {
    const [kind, body] = variantOf(message);
    if (kind === "Option") this.process.set("isPinned", Number(asBool(field(body, "GcDisabled"))));
    else if (!this.recipient.accept(kind, body)) {
      this.#mail.put(encode(message), tagFor(kind, body, this.process.get("callIds")));
    }
  }
}

function tagFor(kind: string, body: Wire, callsMade: number): number {
  switch (kind) {
    case "CallResponse":
    case "EngineCall": {
      const id = asId(kind === "EngineCall" ? field(body, "context") : asPair(body)[0]);
      if (id >= callsMade) throw undecodable(`there has been no call ${id}`);
      return tagOf(Topic.call, id);
    }
    case "Data":
    case "End":
      return tagOf(Topic.incoming, asId(kind === "End" ? body : asPair(body)[0]));
    case "Ack":
    case "Drop":
      return tagOf(Topic.outgoing, asId(body));
  }
  throw undecodable(`there is no message called ${kind}`);
}

/** A chunk that has been read, and then as many more as the last message that begins in it needs. */
class Chunks implements IterableIterator<Uint8Array> {
  #first: Uint8Array | undefined;
  /** There is one once it has had to read on. */
  #grace: GracePeriod | undefined;

  constructor(private readonly process: PluginProcess) {}

  get hasReadOn(): boolean {
    return this.#grace !== undefined;
  }

  startWith(chunk: Uint8Array): void {
    this.#first = chunk;
    this.#grace = undefined;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Uint8Array> {
    let chunk = this.#first;
    this.#first = undefined;
    while (!chunk) {
      (this.#grace ??= new GracePeriod()).check();
      chunk = this.process.read(INTERRUPT_POLL_MS);
      if (chunk?.length === 0) throw new BrokenPipe(this.process.endingError());
    }
    return { done: false, value: chunk };
  }
}

/** Gives a message a moment to finish after Ctrl-C. Half a message makes the pipe useless, and the plugin is then killed. */
class GracePeriod {
  #until = Infinity;

  check(): void {
    if (interrupt.flag[0] === 0) return;
    this.#until = Math.min(this.#until, performance.now() + GRACE_MS);
    if (performance.now() >= this.#until) throw new BrokenPipe(interrupted());
  }
}
