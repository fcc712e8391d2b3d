// The two encodings of the protocol, over a live pipe.
import type { ByteWriter } from "../../base/mod.ts";
import { JsonReader, JsonWriter, QUOTE, writeJson } from "../../lib/formats/json/mod.ts";
import { MsgpackReader, MsgpackWriter, writeMsgpack } from "../../lib/formats/msgpack/mod.ts";
import { concatBytes, decodeUtf8, encodeUtf8, lastCharacterBoundary, Rec } from "../../values/mod.ts";
import { ValueUnpacker } from "./packed_values.ts";
import type { ValueCoder } from "./values.ts";
import { Filled, Packed, Repeated, tagged, type Wire } from "./wire.ts";

export const ENCODINGS = ["json", "msgpack"] as const;

export type Encoding = typeof ENCODINGS[number];

const LONGEST_WORD = 4096;
/** How deep an argument lies in the message that runs a command. */
const FILLING_DEPTH = 4;

/** The feature by which each side says that it can talk over a Unix socket. */
export const LOCAL_SOCKET = "LocalSocket";

export function helloWire(version: string, offersSocket: boolean): Wire {
  const features = offersSocket ? [Rec.of({ name: LOCAL_SOCKET })] : [];
  return tagged("Hello", Rec.of({ protocol: "nu-plugin", version, features }));
}

class JsonMessages extends JsonWriter {
  override value(value: Wire, depth: number): void {
    if (value instanceof Repeated) this.append(value.encoded.json ??= writeJson(value).take());
    else super.value(value, depth);
  }
}

class MsgpackMessages extends MsgpackWriter {
  /** `earlier` takes what must be sent before the bytes that this writer still holds. */
  constructor(private readonly earlier: Iterable<Uint8Array>[]) {
    super({});
  }

  override value(value: Wire, depth: number): void {
    if (value instanceof Repeated) this.append(value.encoded.msgpack ??= writeMsgpack(value));
    else if (value instanceof Filled) {
      for (let index = 0; index < value.pieces.length; index++) {
        this.append(value.pieces[index]);
        this.value(value.fillings[index], depth + FILLING_DEPTH);
      }
    } else if (!(value instanceof Packed)) super.value(value, depth);
    else if (Array.isArray(value.chunks)) value.chunks.forEach((chunk) => this.append(chunk));
    else this.earlier.push(this.takeChunks(), value.chunks);
  }
}

/** Gathers messages, so that many can go in one write. */
export class MessageWriter {
  /** How many are waiting. */
  count = 0;
  readonly #earlier: Iterable<Uint8Array>[] = [];
  readonly #writer: ByteWriter & { value(value: Wire, depth: number): void };

  constructor(private readonly encoding: Encoding) {
    this.#writer = encoding === "json" ? new JsonMessages({}) : new MsgpackMessages(this.#earlier);
  }

  add(message: Wire): void {
    this.#writer.value(message, 0);
    if (this.encoding === "json") this.#writer.byte(0x0a);
    this.count++;
  }

  /** The same as `take`, without copying a large message into one piece. */
  takeChunks(): Iterable<Uint8Array> {
    this.count = 0;
    const last = this.#writer.takeChunks();
    return this.#earlier.length === 0 ? last : [...this.#earlier.splice(0), last].values().flatMap((chunks) => chunks);
  }

  take(): Uint8Array {
    return concatBytes([...this.takeChunks()]);
  }
}

export interface MessageReader {
  /** Waits for the whole of a message. Undefined at the end of the pipe. */
  next(): Wire | undefined;
  /** Whether a further message has begun to arrive. */
  readonly hasUnread: boolean;
  /** What has arrived beyond the last message. */
  readonly unread: Uint8Array;
}

/** With a `coder`, it reads tables in MessagePack faster. */
export function messageReader(encoding: Encoding, chunks: Iterable<Uint8Array>, coder?: ValueCoder): MessageReader {
  if (encoding === "json") return new LiveJsonReader(chunks[Symbol.iterator]());
  return coder ? new ValueUnpacker(chunks, coder) : new MsgpackReader(chunks, { ignoresInterrupt: true });
}

/** It asks for no chunk that the message at hand does not need, since none may come until that is answered. */
class LiveJsonReader extends JsonReader implements MessageReader {
  constructor(private readonly chunks: Iterator<Uint8Array>) {
    super("");
  }

  get hasUnread(): boolean {
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= 0x20) this.at++;
    return this.at < this.text.length;
  }

  get unread(): Uint8Array {
    return encodeUtf8(this.text.slice(this.at));
  }

  protected override more(): boolean {
    const rest = this.text.slice(this.at);
    const parts: Uint8Array[] = [];
    // Waiting for its closing quote keeps a huge string linear.
    let isInString = rest.length > LONGEST_WORD;
    for (let isEnough = false; !isEnough;) {
      const step = this.chunks.next();
      if (step.done) return false;
      parts.push(step.value);
      const tail = concatBytes(parts.slice(-4).map((part) => part.subarray(-4)));
      isInString &&= !step.value.includes(QUOTE);
      isEnough = !isInString && lastCharacterBoundary(tail) === tail.length;
    }
    this.text = rest + decodeUtf8(concatBytes(parts));
    this.at = 0;
    return true;
  }
}
