// File descriptors, which Deno does not expose. All are closed on `exec`, unless a program is given them.
import { cFunction, cString, cVariadic, ERRNO, errno, IS_LINUX, succeeded, systemError } from "./libc.ts";

const c = {
  pipe: cFunction("pipe", ["buffer"], "i32"),
  pipe2: cFunction("pipe2", ["buffer", "i32"], "i32"),
  read: cFunction("read", ["i32", "buffer", "u32"], "i32"),
  write: cFunction("write", ["i32", "buffer", "u32"], "i32"),
  poll: cFunction("poll", ["buffer", "u32", "i32"], "i32"),
  close: cFunction("close", ["i32"], "i32"),
  open: cVariadic("open", "buffer"),
  fcntl: cVariadic("fcntl", "i32"),
};

export const OPEN = {
  read: 0,
  write: 1,
  readWrite: 2,
  append: IS_LINUX ? 0x400 : 0x8,
  nonBlocking: IS_LINUX ? 0x800 : 0x4,
  closeOnExec: IS_LINUX ? 0x80000 : 0x1000000,
} as const;

const F_SETFD = 2;
const F_SETFL = 4;
const F_DUPFD_CLOEXEC = IS_LINUX ? 1030 : 67;
const F_SETPIPE_SZ = 1031;

/** The most that Linux allows by default. A user's pipes share 64 MiB, so only those between two programs get it. */
const WIDE_PIPE_BYTES = 1_048_576;

export function openDescriptor(path: string, flags: number): number {
  return succeeded(c.open(cString(path), flags | OPEN.closeOnExec, 0));
}

export function closeDescriptor(descriptor: number): void {
  c.close(descriptor);
}

/** Gives a descriptor a new number, of at least `lowest`. */
export function moveDescriptor(descriptor: number, lowest: number): number {
  const moved = succeeded(c.fcntl(descriptor, F_DUPFD_CLOEXEC, lowest));
  c.close(descriptor);
  return moved;
}

export function makePipe(): [reader: number, writer: number] {
  const ends = new Int32Array(2);
  succeeded(IS_LINUX ? c.pipe2(ends, OPEN.closeOnExec) : c.pipe(ends));
  if (!IS_LINUX) ends.forEach(closeOnExec);
  return [ends[0], ends[1]];
}

export function closeOnExec(descriptor: number): void {
  c.fcntl(descriptor, F_SETFD, 1);
}

/** Lets a pipe hold more, so that the programs at its ends wait for each other less often. The kernel may refuse. */
export function widenPipe(descriptor: number): void {
  if (IS_LINUX) c.fcntl(descriptor, F_SETPIPE_SZ, WIDE_PIPE_BYTES);
}

/** Replaces the flags that can change: `append` and `nonBlocking`. */
export function setFlags(descriptor: number, flags: number): void {
  c.fcntl(descriptor, F_SETFL, flags);
}

const CHUNK_SIZE = 65_536;
let scratch: Uint8Array | undefined;

/** What a descriptor holds now, once `poll` has found it ready. Empty at its end. */
export function readSome(descriptor: number): Uint8Array {
  const buffer = scratch ??= new Uint8Array(CHUNK_SIZE);
  let count: number;
  do count = c.read(descriptor, buffer, CHUNK_SIZE); while (count < 0 && errno() === ERRNO.EINTR);
  if (succeeded(count) < CHUNK_SIZE) return buffer.slice(0, count);
  scratch = undefined;
  return buffer;
}

/** How many bytes a non-blocking descriptor took, or -1 if its reader has gone. */
export function writeSome(descriptor: number, bytes: Uint8Array): number {
  const count = c.write(descriptor, bytes, Math.min(bytes.length, 1 << 30));
  if (count >= 0 || errno() === ERRNO.EPIPE || errno() === ERRNO.ECONNRESET) return count;
  if (errno() === ERRNO.EAGAIN || errno() === ERRNO.EINTR) return 0;
  throw systemError();
}

export const POLL = { readable: 1, writable: 4 } as const;

/** It is used again, because a new array must first be moved out of V8's heap, which takes longer than the call. */
let pollTable: Int32Array | undefined;

/**
 * Waits until a descriptor is ready or closed, a signal comes, or the time is up.
 * It gives the events of each reader and then of each writer; zero for one that is not ready.
 */
export function poll(readers: readonly number[], writers: readonly number[], timeoutMs: number): number[] {
  const count = readers.length + writers.length;
  // Each `struct pollfd` is the descriptor, then two shorts: the events asked for and those found.
  if (!pollTable || pollTable.length < count * 2) pollTable = new Int32Array(Math.max(count * 2, 32));
  for (let index = 0; index < count; index++) {
    const isReader = index < readers.length;
    pollTable[index * 2] = isReader ? readers[index] : writers[index - readers.length];
    pollTable[index * 2 + 1] = isReader ? POLL.readable : POLL.writable;
  }
  if (c.poll(pollTable, count, Math.ceil(timeoutMs)) < 0 && errno() !== ERRNO.EINTR) throw systemError();
  const events = new Array<number>(count);
  for (let index = 0; index < count; index++) events[index] = pollTable[index * 2 + 1] >>> 16;
  return events;
}
