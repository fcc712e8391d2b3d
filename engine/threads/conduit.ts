// A stream of values that passes from one thread to another, with its end or its failure.
import type { Host } from "../host/host.ts";
import { decode, encode } from "../runtime/codec.ts";
import { isList, type List, locate, type Value } from "../values/mod.ts";
import type { Channel, Message } from "./channel.ts";

export const Signal = { item: 1, items: 2, end: 3, failure: 4 } as const;

const BATCH_SIZE = 256;

/** What was thrown, as a message for `itemsIn` to throw again. */
export function putFailure(channel: Channel, thrown: unknown): void {
  channel.put(encode(locate(thrown, undefined)), Signal.failure);
}

/**
 * Sends items, with at most `limit` messages waiting. False if the reader has gone. Each item of a stream goes by
 * itself, since the next may be long in coming.
 */
export function sendItems(channel: Channel, items: Iterable<Value>, limit: number): boolean {
  if (isList(items)) {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      if (!channel.send(encode(items.slice(start, start + BATCH_SIZE)), Signal.items, limit)) return false;
    }
    return true;
  }
  for (const item of items) if (!channel.send(encode(item), Signal.item, limit)) return false;
  return true;
}

/** The items that a message carries: none for an end. A failure is thrown. */
export function itemsIn({ tag, bytes }: Message, host: Host): List {
  if (tag === Signal.end) return [];
  const content = decode(bytes, host);
  if (tag === Signal.failure) throw content;
  return tag === Signal.item ? [content] : content as List;
}
