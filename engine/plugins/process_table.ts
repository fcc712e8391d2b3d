// The plugins that a shell has started. One process serves all of the shell's threads, so what is known of it lies in
// the memory that they share.
import type { Command } from "../host/mod.ts";
import { Root, type SharedHeap } from "../threads/mod.ts";
import { decodeUtf8, encodeUtf8 } from "../values/mod.ts";

/** How a plugin is started, except for the last arguments, which say how to talk to the shell. */
export interface PluginLaunch extends Command {
  readonly name: string;
  readonly filename: string;
}

/** Where each field of an entry lies, counted from its address. The launch follows them, as JSON. */
export const Word = {
  next: 0,
  state: 1,
  /** Open calls, on all threads. The last one closes the pipes of a process that has been stopped. */
  users: 2,
  pid: 3,
  stdin: 4,
  stdout: 5,
  encoding: 6,
  readLock: 7,
  writeLock: 8,
  /** Counts the times that a lock was given up or the state changed, for threads to wait on. */
  turn: 9,
  callIds: 10,
  streamIds: 11,
  /** The plugin has asked not to be stopped when it is idle. */
  isPinned: 12,
  isInterrupted: 13,
  /** Calls that were given up and have had no response. */
  unanswered: 14,
  /** The address of the error that ended it. */
  failure: 15,
  /** Two words: the time at which it has been idle for too long. */
  deadline: 16,
  /** Two words: a channel for messages that another thread is waiting for. */
  mail: 18,
  /** Two words: the channel that `CopyCounts` keeps its counts in. */
  copies: 20,
  copyNumbers: 22,
  /** The number of the release of Nushell that the plugin was made for. */
  release: 23,
  /** The address of the text of that version. */
  version: 24,
  /** It would rather have had a socket, so it may print to the output that carries its messages. */
  mayPrint: 25,
  /** The threads that are waiting for a turn. */
  sleepers: 26,
} as const;

const ENTRY_WORDS = 27;

export const State = { starting: 0, running: 1, stopped: 2, closed: 3 } as const;

export interface TableEntry {
  /** An entry is never freed, so its address also tells one process from another. */
  readonly address: number;
  readonly launch: PluginLaunch;
}

/** The latest process of each plugin. The caller holds the heap's lock. */
export function tableEntries(heap: SharedHeap): TableEntry[] {
  const entries: TableEntry[] = [];
  for (let address = heap.words[Root.plugins]; address !== 0; address = heap.words[address + Word.next]) {
    entries.push({ address, launch: JSON.parse(decodeUtf8(heap.load(address, ENTRY_WORDS))) });
  }
  return entries;
}

/** Adds a process that is about to start, in place of the plugin's last. The caller holds the heap's lock. */
export function addEntry(heap: SharedHeap, launch: PluginLaunch): TableEntry {
  const others = tableEntries(heap).filter((entry) => entry.launch.filename !== launch.filename);
  const entry = unlistedEntry(heap, launch);
  heap.words[Root.plugins] = [...others, entry].reduce((next, { address }) => {
    heap.words[address + Word.next] = next;
    return address;
  }, 0);
  return entry;
}

/** An entry for a process that only its starter will use. The caller holds the heap's lock. */
export function unlistedEntry(heap: SharedHeap, launch: PluginLaunch): TableEntry {
  const address = heap.store(encodeUtf8(JSON.stringify(launch)), ENTRY_WORDS);
  heap.words.fill(0, address, address + ENTRY_WORDS);
  heap.words[address + Word.users] = 1;
  return { address, launch };
}
