import { baseNameOf, hasFolder, isAbsolute, isNullDevice, isSamePath } from "../../base/mod.ts";
import {
  type Grants,
  type Launch,
  type Limit,
  type ProgramEvent,
  type ProgramSystem,
  SIGNAL,
  type Started,
  type Watch,
} from "../../host/mod.ts";
import { orMissing } from "../../host/real_path.ts";
import { denial, refusal } from "../denial.ts";
import { allows, allowsEverything, EVERYTHING, isDenied, isWithin } from "../grants.ts";
import type { Setup } from "../protocol.ts";
import { realPath } from "../real_path.ts";
import { isOnStrangeShare, plainName } from "../windows_names.ts";
import type { Gatekeeper } from "./gatekeeper.ts";
import type { Machinery } from "./machinery.ts";
import type { Refusals } from "./refusals.ts";

function failure(code: "EINVAL" | "ESRCH" | "EPERM" | "EBADF"): Error {
  const messages = {
    EINVAL: "Invalid argument",
    ESRCH: "No such process",
    EPERM: "Not permitted",
    EBADF: "No such pipe",
  };
  return Object.assign(new Error(messages[code]), { code });
}

/** Programs, started on behalf of a sandbox's engine. Nothing that the engine asks for is taken on trust. */
export class SandboxPrograms implements ProgramSystem {
  readonly #system: ProgramSystem;
  readonly #pipes = new Set<number>();
  readonly #children = new Map<number, { readonly path: string; refusals?: Refusals }>();
  readonly #limits = new Map<number, Limit>();
  #umask: number | undefined;
  /** The launches of an embedder's current call, leaving aside those of jobs. */
  #ofCall: { readonly launches: Set<bigint>; readonly pids: number[] } | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly gate: Gatekeeper,
    private readonly machinery: Machinery,
    private readonly remark: (text: string) => void,
  ) {
    this.#system = machinery.system;
  }

  private get grants(): Grants {
    return this.gate.grants;
  }

  get isIdle(): boolean {
    return this.#children.size === 0;
  }

  /** A name that a flag gave keeps the meaning that it had then, unless PATH leads to a path that is granted itself. */
  find(name: string, folders: readonly string[], cwd: string, all: boolean): string[] {
    const { grants } = this;
    const { gate } = this;
    const pin = hasFolder(name) ? undefined : grants.pins.find((candidate) => candidate.name === name);
    const known = [this.setup.variables.PWD, ...grants.rules.run.allow];
    const isNear = (path: string): boolean => !isOnStrangeShare(path, known);
    const onPath = [name, cwd].every(isNear) ? this.#system.find(name, folders.filter(isNear), cwd, all) : [];
    const found = pin && !(onPath.length > 0 && this.#isGrantedByPath(onPath[0])) ? [pin.path] : onPath;
    const isOpen = (path: string): boolean => allows(grants, "run", path) || gate.wouldAsk("run", path);
    const granted = found.filter((path) => isOpen(realPath(path)) || this.#isGrantedByPath(path));
    // Finding a program takes the same grant as running it.
    if (this.setup.isRehearsal && granted.length > 0) gate.tell({ permission: "run", resource: granted[0] }, true);
    if (granted.length > 0 || (found.length === 0 && isOpen(name))) return granted;
    gate.tell({ permission: "run", resource: found[0] ?? name }, false);
    throw denial(grants, "run", found.length > 0 ? realPath(found[0]) : name, name);
  }

  start(launch: Launch): Started {
    const { path, args, cwd, stdin } = launch;
    if (![path, cwd, ...args, ...launch.env].every((text) => typeof text === "string") || !isAbsolute(path)) {
      throw failure("EINVAL");
    }
    if (typeof stdin === "number") this.#owned(stdin);
    else if (!["inherit", "null", "pipe"].includes(stdin)) throw failure("EINVAL");
    if ([launch.stdout, launch.stderr].some((target) => typeof target === "number")) throw failure("EINVAL");
    this.#pipes.delete(stdin as number);
    // A job's program may lead a group of its own, but none may join another or take the terminal.
    const group = launch.group?.id === 0 && launch.group.terminal === undefined ? { id: 0 } : undefined;
    const { refusals, ...started } = this.machinery.startProgram({
      launch: { ...launch, group },
      limits: this.#limits,
      umask: this.#umask,
      checkedCommand: () => ({ path: this.#checkedProgram(path), args, cwd, env: this.#checkedVariables(launch.env) }),
      checkedTarget: (target) => this.#checkedTarget(target),
    });
    this.#children.set(started.pid, { path, refusals });
    const { members } = this.machinery;
    if (members && !group) this.#ofCall?.launches.add(members.lastLaunch);
    if (!group) this.#ofCall?.pids.push(started.pid);
    for (const pipe of [started.stdin, started.stdout, started.stderr]) if (pipe !== undefined) this.#pipes.add(pipe);
    return started;
  }

  beginCall(): void {
    this.#ofCall = { launches: new Set(), pids: [] };
  }

  /** Signals what has been started since `beginCall`, with its descendants. False if none of it is left. */
  signalCall(signal: number): boolean {
    const { members } = this.machinery;
    const { launches, pids = [] } = this.#ofCall ?? {};
    if (members) return Boolean(launches?.size && members.signalLaunches(launches, signal));
    return pids.filter((pid) => this.#children.has(pid) && orMissing(() => (this.#system.signal(pid, signal), true)))
      .length > 0;
  }

  supplyInput(bytes: Uint8Array | undefined): boolean {
    return this.#system.supplyInput?.(bytes) ?? false;
  }

  #checkedTarget(path: string): string {
    if (isNullDevice(path)) return path;
    const real = realPath(plainName(path));
    const isGranted = allows(this.gate.everAllowed, "write", real) &&
      (this.setup.isUnrestricted || !isWithin(real, "/proc"));
    if (!isGranted && real !== "/dev/null") throw denial(this.grants, "write", real);
    return real;
  }

  next(watch: Watch, timeoutMs: number): ProgramEvent | undefined {
    [...watch.read, ...watch.write].forEach((pipe) => this.#owned(pipe));
    if (watch.pid !== undefined && !this.#children.has(watch.pid)) throw failure("ESRCH");
    const event = this.#system.next(watch, timeoutMs);
    if (event?.kind !== "end") return event;
    const { path, refusals } = this.#children.get(watch.pid!)!;
    this.#children.delete(watch.pid!);
    const hasFailed = ![0, -SIGNAL.PIPE, -SIGNAL.INT].includes(event.ending.code);
    const hint = hasFailed ? refusals?.explain(path) : undefined;
    if (hint === undefined) return event;
    // The shell reports no more of a failed program than its status, so this is said here.
    this.remark(`nuts: ${hint}`);
    return { kind: "end", ending: { ...event.ending, hint } };
  }

  write(pipe: number, bytes: Uint8Array): number {
    return this.#system.write(this.#owned(pipe), bytes);
  }

  close(pipe: number): void {
    if (this.#pipes.delete(pipe)) this.#system.close(pipe);
  }

  release(pid: number): void {
    if (this.#children.delete(pid)) this.#system.release(pid);
  }

  signal(pid: number, signal: number): void {
    const isOurs = Number.isInteger(pid) &&
      (this.#children.has(Math.abs(pid)) || this.machinery.members?.has(pid));
    if (!isOurs && !(this.grants.trustsPrograms && allowsEverything(this.grants, "run"))) {
      throw refusal(`The sandbox denies a signal to process ${pid}.`, "needs --allow-run and --trust-programs");
    }
    this.#system.signal(pid, signal);
  }

  limit(resource: number): Limit {
    return this.#limits.get(resource) ?? this.#system.limit(resource);
  }

  /** It binds the programs that start later, and not the supervisor. */
  setLimit(resource: number, [soft, hard]: Limit): void {
    if (!(soft >= 0 && soft <= hard)) throw failure("EINVAL");
    if (hard > this.limit(resource)[1]) throw failure("EPERM");
    this.#limits.set(resource, [soft, hard]);
  }

  umask(mask: number): number {
    return this.#umask = mask & 0o777;
  }

  /** Ends the programs that are left. */
  end(): void {
    for (const pid of this.#children.keys()) {
      orMissing(() => this.#system.signal(pid, SIGNAL.KILL));
      this.release(pid);
    }
    for (const pipe of this.#pipes) this.close(pipe);
    this.supplyInput(undefined);
    this.machinery.collect();
  }

  #owned(pipe: number): number {
    if (!this.#pipes.has(pipe)) throw failure("EBADF");
    return pipe;
  }

  /**
   * Whether a flag names this very path. It may be a link that did not exist at the start, as `venv/bin/python` is, and
   * a script that could put it there could as well have put a copy of its target.
   */
  #isGrantedByPath(path: string): boolean {
    const { rules, pins } = this.grants;
    const place = realPath(path, false);
    const isNamed = pins.some((pin) => hasFolder(pin.name) && realPath(pin.path, false) === place) ||
      (rules.run.allow.includes(place) && !pins.some((pin) => pin.real === place));
    const isSettled = allows(this.grants, "run", realPath(path)) || allows(this.grants, "write", place);
    return isNamed && isSettled && ![place, realPath(path)].some((each) => isDenied(this.grants, "run", each));
  }

  /** One file may act as several programs, by the name that it is called with, so that name is the grant's own. */
  #checkedProgram(path: string): string {
    const { gate } = this;
    const real = realPath(path);
    const access = { permission: "run", resource: path } as const;
    if (this.#isGrantedByPath(path) && gate.tell(access, true)) return path;
    const pins = this.grants.pins.filter((pin) => pin.real === real);
    const sameName = pins.find((pin) => isSamePath(baseNameOf(path), baseNameOf(pin.path)));
    const isGranted = allows(this.grants, "run", real) &&
      (sameName !== undefined || pins.length === 0 || allows(this.grants, "run", EVERYTHING));
    if (!(isGranted ? gate.tell(access, true) : this.#askToRun(path, real))) {
      throw denial(this.grants, "run", real, path);
    }
    if (!sameName) return path;
    return realPath(sameName.path) === real ? sameName.path : real;
  }

  #askToRun(path: string, real: string): boolean {
    const { gate } = this;
    if (gate.wouldAsk("run", real) && !allows(this.grants, "run", real)) {
      return gate.decide({ permission: "run", resource: real, spelled: path });
    }
    return gate.tell({ permission: "run", resource: path }, false);
  }

  /** As in Deno, a script that may run only some programs may not load its own code into them. */
  #checkedVariables(env: readonly string[]): readonly string[] {
    if (allowsEverything(this.grants, "run")) return env;
    const name = env.map((entry) => /^((?:LD|DYLD)_[^=]*)=(.+)/s.exec(entry))
      .find((match) => match && this.setup.variables[match[1]] !== match[2])?.[1];
    if (name === undefined) return env;
    throw refusal(`The sandbox denies passing ${name} to a program.`, "needs --allow-run, with no list");
  }
}
