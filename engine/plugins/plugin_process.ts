import { attempt, type Ending, type Host, orNothing, type ProgramSystem, SIGNAL, signalName } from "../host/mod.ts";
import { Processes } from "../host/processes.ts";
import { decode, encode } from "../runtime/codec.ts";
import { Channel, type SharedHeap } from "../threads/mod.ts";
import { Threads } from "../threads/threads.ts";
import {
  decodeUtf8,
  encodeUtf8,
  genericError,
  interrupt,
  INTERRUPT_POLL_MS,
  interrupted,
  NU_VERSION,
  type NuError,
  watchInterrupt,
} from "../values/mod.ts";
import { CopyCounts } from "./copy_counts.ts";
import { type PluginLaunch, State, type TableEntry, Word } from "./process_table.ts";
import { Release, SUPPORTED_RELEASES } from "./protocol/releases.ts";

type WordName = keyof typeof Word;

const TIME_UNIT = 2 ** 30;
const NEVER = TIME_UNIT * TIME_UNIT;
/** How long a process that is about to end is waited for, so that its status can be told and it leaves no zombie. */
const ENDING_MS = 200;

/** One thread's view of a plugin's process: its pipes, its state, and the locks by which threads take turns. */
export class PluginProcess {
  readonly launch: PluginLaunch;
  readonly address: number;
  readonly #heap: SharedHeap;
  readonly #system: ProgramSystem;

  constructor({ address, launch }: TableEntry, private readonly host: Host) {
    this.launch = launch;
    this.address = address;
    this.#heap = host.use(Threads).heap;
    this.#system = host.use(Processes).system;
  }

  get(word: WordName): number {
    return Atomics.load(this.#heap.words, this.address + Word[word]);
  }

  /** Gives the old value, as `add` does. */
  set(word: WordName, value: number): number {
    return Atomics.exchange(this.#heap.words, this.address + Word[word], value);
  }

  add(word: WordName, amount: number): number {
    return Atomics.add(this.#heap.words, this.address + Word[word], amount);
  }

  /** It takes new calls, or will once it has started. */
  get isInUse(): boolean {
    return this.get("state") <= State.running;
  }

  /** Its pipes work, for the calls that are open. */
  get isUsable(): boolean {
    return this.get("failure") === 0 && this.get("state") !== State.closed;
  }

  get mail(): Channel {
    return Channel.at(this.#heap, this.address + Word.mail);
  }

  get copies(): CopyCounts {
    const channel = Channel.at(this.#heap, this.address + Word.copies);
    return new CopyCounts(this.#heap, channel, () => this.add("copyNumbers", 1));
  }

  /** Notes what the plugin said that it was made for. */
  setRelease(release: Release, version: string): void {
    this.set("release", release.number);
    this.#heap.locked(() => this.#heap.storeAt(this.address + Word.version, encodeUtf8(version)));
  }

  /** What to do about a failure that may come from the plugin's release. Undefined for a supported release. */
  get releaseHelp(): string | undefined {
    const version = this.#heap.locked(() => this.#heap.loadAt(this.address + Word.version));
    if (!version || new Release(this.get("release")).isSupported) return undefined;
    return `It was made for Nushell ${decodeUtf8(version)}, and this shell speaks the protocol of ${NU_VERSION}. ` +
      `Install a build of it for Nushell ${SUPPORTED_RELEASES}, and run \`plugin add\` again.`;
  }

  /**
   * It leads a process group of its own, so that Ctrl-C reaches it only as a message. With `socketPath` it gets the
   * shell's standard streams, and the caller sets `stdin` and `stdout` to the connections that it makes.
   */
  spawn(socketPath?: string): void {
    const { path, env, cwd } = this.launch;
    const args = [...this.launch.args, ...socketPath === undefined ? ["--stdio"] : ["--local-socket", socketPath]];
    const target = socketPath === undefined ? "pipe" : "inherit";
    const streams = { stdin: target, stdout: target, stderr: "inherit" } as const;
    watchInterrupt();
    const started = attempt(path, () => this.#system.start({ path, args, env, cwd, ...streams, group: { id: 0 } }));
    for (const word of ["pid", "stdin", "stdout"] as const) this.set(word, started[word] ?? 0);
  }

  /** Lets go of a process that is still starting, without waiting for it, so that `spawn` can start another. */
  discard(): void {
    for (const stream of ["stdin", "stdout"] as const) {
      if (this.get(stream) !== 0) this.#system.close(this.set(stream, 0));
    }
    if (this.get("pid") !== 0) this.#system.release(this.set("pid", 0));
    while (this.mail.poll());
  }

  /** Moves on to a later state. False if it was there already. */
  enter(state: number): boolean {
    const isNew = this.#heap.locked(() => this.get("state") < state && this.set("state", state) >= 0);
    this.#endTurn();
    return isNew;
  }

  tryLock(lock: "readLock" | "writeLock"): boolean {
    return this.set(lock, 1) === 0;
  }

  unlock(lock: "readLock" | "writeLock"): void {
    this.set(lock, 0);
    this.#endTurn();
  }

  #endTurn(): void {
    this.add("turn", 1);
    if (this.get("sleepers") > 0) Atomics.notify(this.#heap.words, this.address + Word.turn);
  }

  /** Sleeps until the count of turns is no longer `seen`. */
  awaitTurn(seen: number, timeoutMs: number = INTERRUPT_POLL_MS): void {
    this.add("sleepers", 1);
    Atomics.wait(this.#heap.words, this.address + Word.turn, seen, timeoutMs);
    this.add("sleepers", -1);
  }

  /** The next chunk of its output: empty at the end, and undefined if none comes in time. It needs the read lock. */
  read(timeoutMs: number, orRoom: boolean = false): Uint8Array | undefined {
    const write = orRoom ? [this.get("stdin")] : [];
    const event = this.#system.next({ read: [this.get("stdout")], write }, timeoutMs);
    return event?.kind === "data" ? event.bytes : undefined;
  }

  /** How many bytes its input took, or -1 if it has closed that. It needs the write lock. */
  write(bytes: Uint8Array): number {
    return this.#system.write(this.get("stdin"), bytes);
  }

  /** Counts a user, unless it has been stopped. */
  retain(): boolean {
    return this.#heap.locked(() => this.isInUse && this.add("users", 1) >= 0);
  }

  /** Waits for the thread that is starting it. An interrupt ends the caller's use. */
  awaitStart(): void {
    for (let turn = this.get("turn"); this.get("state") === State.starting; turn = this.get("turn")) {
      if (interrupt.flag[0] !== 0) {
        this.release();
        throw interrupted();
      }
      this.awaitTurn(turn);
    }
  }

  release(): void {
    const isLast = this.#heap.locked(() => this.add("users", -1) === 1 && this.get("state") === State.stopped);
    if (isLast && this.enter(State.closed)) this.#close();
  }

  /** When it will have been idle for too long, in milliseconds since 1970. */
  get deadline(): number {
    const at = this.address + Word.deadline;
    return this.#heap.locked(() => this.#heap.words[at] * TIME_UNIT + this.#heap.words[at + 1]);
  }

  set deadline(time: number) {
    const bounded = Math.min(time, NEVER);
    const at = this.address + Word.deadline;
    this.#heap.locked(() => {
      this.#heap.words[at] = bounded / TIME_UNIT;
      this.#heap.words[at + 1] = bounded % TIME_UNIT;
    });
  }

  /** Takes it out of use if it is past its deadline, and the caller is its only user. */
  retireIfIdle(): boolean {
    return this.#heap.locked(() =>
      this.get("users") === 1 && !this.get("isPinned") && Date.now() >= this.deadline && this.enter(State.stopped)
    );
  }

  get failure(): NuError | undefined {
    const address = this.get("failure");
    return address === 0 ? undefined : decode(this.#heap.locked(() => this.#heap.load(address, 0)), this.host);
  }

  /** Ends it. Every call that is waiting for it gets the error, and the next one starts another. */
  fail(error: NuError): void {
    this.#heap.locked(() => this.get("failure") || this.set("failure", this.#heap.store(encode(error), 0)));
    this.enter(State.stopped);
    this.kill();
  }

  /** The error for the end of its output. */
  endingError(): NuError {
    const code = this.reap()?.code;
    const how = code === undefined
      ? "closed its output"
      : code < 0
      ? `was ended by ${signalName(-code)}`
      : `exited with code ${code}`;
    return genericError(
      `The plugin \`${this.launch.name}\` ended without an answer.`,
      `it ${how}`,
      undefined,
      this.releaseHelp,
    );
  }

  kill(): void {
    const pid = this.get("pid");
    if (pid !== 0) orNothing(() => this.host.use(Processes).signal(-pid, SIGNAL.KILL));
  }

  /** How it ended, if it does so in time. */
  reap(timeoutMs: number = ENDING_MS): Ending | undefined {
    const pid = this.set("pid", 0);
    if (pid === 0) return undefined;
    const until = performance.now() + timeoutMs;
    do {
      const event = this.#system.next({ read: [], write: [], pid }, Math.max(until - performance.now(), 0));
      if (event?.kind === "end") return event.ending;
    } while (performance.now() < until);
    this.set("pid", pid);
  }

  #close(): void {
    for (const word of [Word.mail, Word.copies]) Channel.at(this.#heap, this.address + word).close();
    if (this.get("stdin") !== 0) this.#system.close(this.get("stdin"));
    const hasEnded = this.reap() !== undefined;
    if (this.get("stdout") !== 0) this.#system.close(this.get("stdout"));
    if (hasEnded || this.get("pid") === 0) return;
    // It is stuck in a call that nobody waits for.
    if (this.get("unanswered") > 0) this.kill();
    this.#system.release(this.set("pid", 0));
  }
}
