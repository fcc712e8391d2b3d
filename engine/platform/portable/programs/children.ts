// The programs of a shell on the portable platform. This runs on the server's thread; see line.ts.
import { IS_WINDOWS, isNullDevice } from "../../../base/mod.ts";
import {
  type Ending,
  type Launch,
  type ProgramEvent,
  SIGNAL,
  signalNumber,
  type Started,
  type Target,
  type Watch,
} from "../../../host/mod.ts";
import { InputPipe, OutputPipe } from "./pipes.ts";

/** Ctrl-C reaches a program and the shell together. The shell should hear of it no later than of the program's end. */
const SIGNAL_HEAD_START_MS = 20;
/** The status of a Windows program that Ctrl-C has ended. */
const CONTROL_C_EXIT = 0xc000013a;

const LOOPBACK = "127.0.0.1";

/** A TCP connection on the loopback address, as two pipes. */
export interface Connection {
  readonly reader: number;
  readonly writer: number;
}

interface Running {
  ending?: Ending;
  /** Windows has no signals, so this remembers the one that the shell meant when it ended the program. */
  killedBy?: number;
}

/** Its methods are those of `PortablePrograms`, but none of them waits. */
export class Children {
  readonly #processes = new Map<number, Running>();
  readonly #outputs = new Map<number, OutputPipe>();
  readonly #inputs = new Map<number, InputPipe>();
  readonly #listeners = new Map<number, { readonly listener: Deno.TcpListener; readonly waiting: Deno.TcpConn[] }>();
  #lastPipe = 0;

  /** `announce` wakes the threads that are waiting for something to happen. */
  constructor(private readonly announce: () => void) {}

  get areRunning(): boolean {
    return this.#processes.values().some(({ ending }) => !ending);
  }

  start(launch: Launch): Started {
    const { stdin, stdout, stderr } = launch;
    const upstream = typeof stdin === "number" ? this.#outputs.get(stdin) : undefined;
    if (upstream) this.#outputs.delete(stdin as number);
    let child: Deno.ChildProcess;
    try {
      child = spawn(launch);
    } catch (thrown) {
      upstream?.close();
      throw thrown;
    }
    const input = stdin === "pipe" || upstream ? new InputPipe(child.stdin, this.announce) : undefined;
    const merged = IS_WINDOWS && stderr === "stdout" && stdout === "pipe" ? [child.stderr] : [];
    const output = stdout === "pipe" ? new OutputPipe([child.stdout, ...merged], this.announce) : undefined;
    const errors = stderr === "pipe" ? new OutputPipe([child.stderr], this.announce) : undefined;
    upstream?.pourInto(input!);
    const running: Running = {};
    this.#processes.set(child.pid, running);
    child.status.then(async (status) => {
      await Promise.all([output?.collectLastWords(), errors?.collectLastWords()]);
      const code = codeOf(status, running.killedBy ?? (output?.isCutShort ? SIGNAL.PIPE : undefined));
      if (code === -SIGNAL.INT) await new Promise((resolve) => setTimeout(resolve, SIGNAL_HEAD_START_MS));
      running.ending = { code };
      this.announce();
    });
    return {
      pid: child.pid,
      stdin: this.#number(this.#inputs, upstream ? undefined : input),
      stdout: this.#number(this.#outputs, output),
      stderr: this.#number(this.#outputs, errors),
    };
  }

  next({ read, write, pid }: Watch): ProgramEvent | undefined {
    for (const pipe of read) {
      const bytes = this.#outputs.get(pipe)?.take();
      if (bytes) return { kind: "data", pipe, bytes };
    }
    const ending = pid === undefined ? undefined : this.#processes.get(pid)?.ending;
    if (ending) {
      this.release(pid!);
      return { kind: "end", ending };
    }
    return write.some((pipe) => !this.#inputs.get(pipe)?.isBusy) ? { kind: "room" } : undefined;
  }

  write(pipe: number, bytes: Uint8Array): number {
    const input = this.#inputs.get(pipe);
    if (!input || input.isBroken) return -1;
    if (input.isBusy) return 0;
    input.write(bytes);
    return bytes.length;
  }

  close(pipe: number): void {
    for (const pipes of [this.#inputs, this.#outputs]) {
      pipes.get(pipe)?.close();
      pipes.delete(pipe);
    }
  }

  release(pid: number): void {
    this.#processes.delete(pid);
  }

  signal(pid: number, signal: number): void {
    if (!IS_WINDOWS) return Deno.kill(pid, signal);
    // Windows has no groups that could be signalled, and only one way to end a process.
    Deno.kill(Math.abs(pid), signal === 0 ? 0 : "SIGKILL");
    const running = this.#processes.get(Math.abs(pid));
    if (running && signal !== 0) running.killedBy = signal;
  }

  listen(): number {
    const listener = Deno.listen({ hostname: LOOPBACK, port: 0 });
    const waiting: Deno.TcpConn[] = [];
    this.#listeners.set(listener.addr.port, { listener, waiting });
    (async () => {
      for await (const connection of listener) {
        waiting.push(connection);
        this.announce();
      }
    })().catch(() => {});
    return listener.addr.port;
  }

  accept(port: number): Connection | undefined {
    const connection = this.#listeners.get(port)?.waiting.shift();
    return connection && this.#pipesOf(Promise.resolve(connection));
  }

  stopListening(port: number): void {
    const { listener, waiting } = this.#listeners.get(port)!;
    for (const each of [listener, ...waiting]) each.close();
    this.#listeners.delete(port);
  }

  connect(port: number): Connection {
    return this.#pipesOf(Deno.connect({ hostname: LOOPBACK, port }));
  }

  /** The pipes can be used at once. If the connection then fails, they are at their end. */
  #pipesOf(opening: Promise<Deno.TcpConn>): Connection {
    const [incoming, outgoing] = [new TransformStream<Uint8Array>(), new TransformStream<Uint8Array>()];
    opening.then((connection) => {
      connection.setNoDelay(true);
      return Promise.all([
        connection.readable.pipeTo(incoming.writable),
        outgoing.readable.pipeTo(connection.writable),
      ]);
    }).catch(() => Promise.allSettled([incoming.writable.abort(), outgoing.readable.cancel()]));
    return {
      reader: this.#number(this.#outputs, new OutputPipe([incoming.readable], this.announce))!,
      writer: this.#number(this.#inputs, new InputPipe(outgoing.writable, this.announce))!,
    };
  }

  #number<Pipe>(table: Map<number, Pipe>, pipe: Pipe | undefined): number | undefined {
    if (pipe === undefined) return undefined;
    table.set(++this.#lastPipe, pipe);
    return this.#lastPipe;
  }
}

/** `likelySignal` is what a failure would have been on Unix. */
function codeOf({ code, signal }: Deno.CommandStatus, likelySignal: number | undefined): number {
  if (!IS_WINDOWS) return signal ? -(signalNumber(signal) ?? code - 128) : code;
  if (code >>> 0 === CONTROL_C_EXIT) return -SIGNAL.INT;
  return code !== 0 && likelySignal !== undefined ? -likelySignal : code >>> 0;
}

/** Deno also takes the descriptor of a file that `node:fs` has opened, though its types do not say so. */
type Stream = "inherit" | "null" | "piped";

function spawn({ path, args, env, cwd, stdin, stdout, stderr, group, isVerbatim }: Launch): Deno.ChildProcess {
  const opened: number[] = [];
  const streamOf = (target: Target | number): Stream | number => {
    if (typeof target !== "object") return target === "inherit" || target === "null" ? target : "piped";
    if (isNullDevice(target.path)) return "null";
    opened.push(process.getBuiltinModule("node:fs").openSync(target.path, "a"));
    return opened.at(-1)!;
  };
  // Two pipes would lose the order of what the program writes, and only a shell can give it one pipe for both.
  const mergesInShell = !IS_WINDOWS && stderr === "stdout" && typeof stdout !== "object";
  const [program, ...words] = mergesInShell ? ["/bin/sh", "-c", 'exec "$0" "$@" 2>&1', path, ...args] : [path, ...args];
  try {
    const output = streamOf(stdout);
    return new Deno.Command(program, {
      args: words,
      cwd,
      clearEnv: true,
      env: Object.fromEntries(env.map((entry) => /^(.+?)=(.*)$/s.exec(entry)?.slice(1) ?? [entry, ""])),
      stdin: streamOf(stdin) as Stream,
      stdout: output as Stream,
      stderr: (mergesInShell ? "inherit" : stderr === "stdout" ? output : streamOf(stderr)) as Stream,
      // On Windows this would take the console away too.
      detached: group !== undefined && !IS_WINDOWS,
      windowsRawArguments: isVerbatim,
    }).spawn();
  } finally {
    for (const descriptor of opened) process.getBuiltinModule("node:fs").closeSync(descriptor);
  }
}
