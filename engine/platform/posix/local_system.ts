import { lazy } from "../../base/mod.ts";
import type { Command, Launch, Limit, ProgramEvent, ProgramSystem, Started, Watch } from "../../host/mod.ts";
import {
  closeDescriptor,
  makePipe,
  OPEN,
  openDescriptor,
  poll,
  readSome,
  setFlags,
  widenPipe,
  writeSome,
} from "./descriptors.ts";
import { findPrograms } from "./find_program.ts";
import { cFunction, IS_LINUX, succeeded, syscall } from "./libc.ts";
import { sendSignal } from "./signals.ts";
import { replaceProcess, spawn, type SpawnOptions } from "./spawn.ts";

const linuxFiles = lazy("engine/platform/linux/open_files.ts");

const waitpid = cFunction("waitpid", ["i32", "buffer", "i32"], "i32");
const getrlimit = cFunction("getrlimit", ["i32", "buffer"], "i32");
const setrlimit = cFunction("setrlimit", ["i32", "buffer"], "i32");

const WNOHANG = 1;
const WUNTRACED = 2;
const PIDFD_OPEN = 434;
const RLIM_INFINITY = IS_LINUX ? 2n ** 64n - 1n : 2n ** 63n - 1n;

/** Programs as children of this process. */
export class LocalSystem implements ProgramSystem {
  /** For each child, a descriptor that is readable once it has ended, or -1 where the kernel has no such thing. */
  readonly #exitNotices = new Map<number, number>();
  #released: number[] = [];
  /** A file in memory that stands in for the standard input. */
  #input: number | undefined;

  find(name: string, folders: readonly string[], cwd: string, all: boolean): string[] {
    return findPrograms(name, folders, cwd, all);
  }

  start(launch: Launch): Started {
    return this.connect(launch, (options) => spawn(launch, options));
  }

  supplyInput(bytes: Uint8Array | undefined): boolean {
    if (this.#input !== undefined) closeDescriptor(this.#input);
    const file = bytes && IS_LINUX ? linuxFiles().memoryFile(bytes) : -1;
    this.#input = file < 0 ? undefined : file;
    return file >= 0;
  }

  replaceProcess(command: Command): never {
    return replaceProcess(command);
  }

  /** Opens the streams that a launch asks for, and has `create` start the process on them. */
  protected connect(launch: Launch, create: (options: SpawnOptions) => number): Started {
    this.collectReleased();
    const kept: { stdin?: number; stdout?: number; stderr?: number } = {};
    const given: [ours: number, theirs: number][] = [];
    try {
      (["stdin", "stdout", "stderr"] as const).forEach((name, number) => {
        const target = launch[name];
        if (target === "inherit" || target === "stdout") return;
        if (typeof target === "number") {
          widenPipe(target);
          given.push([target, number]);
        } else if (target === "null") given.push([openDescriptor("/dev/null", OPEN.readWrite), number]);
        else if (target !== "pipe") given.push([this.openForAppending(target.path), number]);
        else {
          const [reader, writer] = makePipe();
          if (name === "stdin") setFlags(writer, OPEN.nonBlocking);
          kept[name] = name === "stdin" ? writer : reader;
          given.push([name === "stdin" ? reader : writer, number]);
        }
      });
      const descriptors = [...given];
      if (launch.stdin === "inherit" && this.#input !== undefined) descriptors.push([this.#input, 0]);
      if (launch.stderr === "stdout") descriptors.push([1, 2]);
      const pid = create({ descriptors, group: launch.group });
      return { pid, ...kept };
    } catch (thrown) {
      Object.values(kept).forEach(closeDescriptor);
      throw thrown;
    } finally {
      for (const [ours] of given) closeDescriptor(ours);
    }
  }

  protected openForAppending(path: string): number {
    return openDescriptor(path, OPEN.write | OPEN.append);
  }

  next(watch: Watch, timeoutMs: number): ProgramEvent | undefined {
    const { readers, longestMs } = this.waitPlan(watch);
    const ready = poll(readers, watch.write, Math.min(timeoutMs, longestMs));
    for (let index = 0; index < watch.read.length; index++) {
      if (ready[index] !== 0) return { kind: "data", pipe: watch.read[index], bytes: readSome(watch.read[index]) };
    }
    const change = watch.pid === undefined ? undefined : this.#status(watch.pid, watch.stops ?? false);
    return change ??
      (watch.write.length > 0 && ready.slice(readers.length).some(Boolean) ? { kind: "room" } : undefined);
  }

  /** The descriptors that become readable when `watch` has news, and how long they can be relied on for it. */
  waitPlan({ read, pid }: Watch): { readers: readonly number[]; longestMs: number } {
    if (pid === undefined) return { readers: read, longestMs: Infinity };
    if (!this.#exitNotices.has(pid)) this.#exitNotices.set(pid, IS_LINUX ? syscall(PIDFD_OPEN, pid) : -1);
    const notice = this.#exitNotices.get(pid)!;
    return notice < 0 ? { readers: read, longestMs: 2 } : { readers: [...read, notice], longestMs: Infinity };
  }

  write(pipe: number, bytes: Uint8Array): number {
    return writeSome(pipe, bytes);
  }

  close(pipe: number): void {
    closeDescriptor(pipe);
  }

  release(pid: number): void {
    this.#forget(pid);
    this.#released.push(pid);
  }

  /** Clears away the released children that have ended, and says whether that was all of them. */
  protected collectReleased(): boolean {
    this.#released = this.#released.filter((pid) => !this.#status(pid, false));
    return this.#released.length === 0;
  }

  signal(pid: number, signal: number): void {
    sendSignal(pid, signal);
  }

  limit(resource: number): Limit {
    const pair = new BigUint64Array(2);
    succeeded(getrlimit(resource, pair));
    const [soft, hard] = Array.from(pair, (bound) => bound === RLIM_INFINITY ? Infinity : Number(bound));
    return [soft, hard];
  }

  setLimit(resource: number, limit: Limit): void {
    succeeded(setrlimit(resource, limitStruct(limit)));
  }

  umask(mask?: number): number {
    return Deno.umask(mask);
  }

  #status(pid: number, stops: boolean): ProgramEvent | undefined {
    const cell = new Int32Array(1);
    if (succeeded(waitpid(pid, cell, WNOHANG | (stops ? WUNTRACED : 0))) === 0) return undefined;
    const signal = cell[0] & 0x7f;
    if (signal === 0x7f) return { kind: "stop" };
    this.#forget(pid);
    const code = signal === 0 ? (cell[0] >> 8) & 0xff : -signal;
    return { kind: "end", ending: { code, dumpedCore: (cell[0] & 0x80) !== 0 } };
  }

  #forget(pid: number): void {
    const notice = this.#exitNotices.get(pid) ?? -1;
    if (notice >= 0) closeDescriptor(notice);
    this.#exitNotices.delete(pid);
  }
}

/** A `struct rlimit`. */
export function limitStruct(limit: Limit): BigUint64Array {
  return BigUint64Array.from(limit, (bound) => bound >= Number(RLIM_INFINITY) ? RLIM_INFINITY : BigInt(bound));
}
