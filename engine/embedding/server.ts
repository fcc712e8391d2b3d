// The shell's side of embedding: it answers requests until it is closed.
import { Host, type StartConditions } from "../host/mod.ts";
import { decode, encode } from "../runtime/codec.ts";
import { type Engine, isSilent, Outputs, type RunningProgram } from "../runtime/mod.ts";
import { Session } from "../session/mod.ts";
import { Sharing } from "../threads/sharing.ts";
import {
  ByteStream,
  checkInterrupt,
  collect,
  encodeUtf8,
  INTERRUPT_POLL_MS,
  itemsOf,
  lazy,
  ListStream,
  moduleSource,
  type Output,
  typeMismatch,
  type Value,
  withoutAnnotation,
} from "../values/mod.ts";
import type { Attendant, AttendantModule } from "./attendant.ts";
import { CapturingStdio } from "./capturing_stdio.ts";
import { evaluate } from "./evaluate.ts";
import type { Captured, CaptureRequest, Code, Feed, Input, Port, Reply, Request, StartRequest } from "./protocol.ts";
import { exportable, failureOf } from "./results.ts";
import { withTemplate } from "./template.ts";
import { Tidier } from "./tidier.ts";

const added = lazy("engine/runtime/added_commands.ts");
const plugins = lazy("engine/plugins/plugins.ts");

/** A result that is being iterated, with the programs that feed it. */
interface OpenStream {
  readonly items: Iterator<Value>;
  programs: RunningProgram[];
}

/** `own` has the process's streams. `adopt` is given the host that the shell uses, so as to set up its interrupts. */
export function serveEmbedder(own: Host, start: StartConditions, port: Port, adopt: (host: Host) => void): void {
  let first: Uint8Array | undefined;
  while (!first) first = port.receive(Infinity);
  const setup = decode<StartRequest>(first, own);
  // An isolated shell's streams are its supervisor's pipes, which capture everything as they are.
  const stdio = setup.isIsolated ? undefined : new CapturingStdio(own.stdio, port);
  const host = stdio ? new Host(own.platform, own.guard, stdio) : own;
  adopt(host);
  host.interrupt.activate();
  new Server(new Session(setup.options, host, start), port, stdio).run(setup);
}

class Server {
  readonly #engine: Engine;
  readonly #streams = new Map<number, OpenStream>();
  readonly #tidier: Tidier;
  #attendant: Attendant | undefined;
  #tickets = 0;

  constructor(private readonly session: Session, private readonly port: Port, private readonly stdio?: CapturingStdio) {
    this.#engine = session.engine;
    this.#engine.hasRegistry = false;
    this.#tidier = new Tidier(session.engine);
  }

  private get host(): Host {
    return this.session.host;
  }

  run(first: Request): void {
    for (let request: Request | Feed | undefined = first;; request = this.#receive(Infinity)) {
      if (request === undefined || request.kind === "feed") continue;
      if (request.kind === "close") return this.#close();
      if (request.kind === "capture") this.#capture(request);
      else this.#reply(request);
    }
  }

  #reply(request: Exclude<Request, { kind: "close" | "capture" }>): void {
    try {
      this.#send({ kind: "done", value: this.#answer(request) });
    } catch (thrown) {
      this.#engine.running.abandon(0);
      this.#send({ kind: "failed", failure: failureOf(thrown, this.#engine) });
    }
  }

  #capture(request: CaptureRequest): void {
    const mark = this.#tidier.mark();
    let outcome: Captured;
    try {
      using _ = this.#captureStreams(request);
      outcome = this.#attendant?.answer(request) ??
        evaluate(this.#engine, request, this.#inputOf(request));
    } catch (thrown) {
      this.#engine.running.abandon(0);
      outcome = { value: null, failure: failureOf(thrown, this.#engine) };
    }
    this.#send({ kind: "done", value: outcome });
    // A stream that is open may hold what the code made.
    if (this.#streams.size === 0) this.#tidier.tidy(mark);
  }

  #captureStreams({ stdin, maxOutput }: CaptureRequest): Disposable {
    const isSupplied = stdin !== undefined && this.port.supplyInput(stdin);
    this.stdio?.begin({ maxOutput, stdin, isSupplied });
    return {
      [Symbol.dispose]: () => {
        this.host.use(Sharing).threads?.passOutputOn();
        this.stdio?.end();
        if (isSupplied) this.port.supplyInput(undefined);
      },
    };
  }

  #answer(request: Exclude<Request, { kind: "close" | "capture" }>): Value {
    switch (request.kind) {
      case "start":
        for (const path of request.modules) {
          this.#engine.addCommands(added().commandsIn(this.host, path).map(({ name }) => ({ name, path })));
        }
        if (request.attendant !== undefined) {
          this.#attendant = (moduleSource().load(request.attendant) as AttendantModule).attend(this.session);
        }
        return null;
      case "run": {
        const output = this.#start(request.code, Outputs.INHERIT.value);
        const value = isSilent(output) ? null : collect(output);
        this.#engine.running.settle(0);
        return exportable(value);
      }
      case "open": {
        const items = itemsIn(this.#start(request.code, Outputs.INHERIT.piped));
        this.#streams.set(request.query, { items, programs: this.#engine.running.programs.splice(0) });
        return null;
      }
      case "pull":
        return this.#pull(this.#streams.get(request.query)!, request.count);
      case "drop":
        this.#drop(request.query);
        return null;
    }
  }

  #start(code: Code, outputs: Outputs): Output {
    return withTemplate(this.#engine, code, (block) => this.#engine.run(block, this.#inputOf(code), outputs));
  }

  #inputOf({ input }: { readonly input?: Input }): Output | undefined {
    return input && ("value" in input ? input.value : this.#inputStream(input.stream));
  }

  #pull(stream: OpenStream, count: number): boolean {
    this.#engine.running.programs.push(...stream.programs.splice(0));
    for (let sent = 0; sent < count; sent++) {
      const step = stream.items.next();
      if (step.done) {
        this.#engine.running.settle(0);
        return false;
      }
      this.#send({ kind: "item", value: exportable(step.value) });
    }
    stream.programs = this.#engine.running.programs.splice(0);
    return true;
  }

  #drop(query: number): void {
    const stream = this.#streams.get(query);
    this.#streams.delete(query);
    stream?.items.return?.();
    stream?.programs.forEach((program) => program.abandon());
  }

  #close(): void {
    for (const query of this.#streams.keys()) this.#drop(query);
    if (this.#engine.program.plugins.length > 0) this.host.use(plugins().Plugins).stopAll();
    this.host.use(Sharing).threads?.close();
  }

  #inputStream(kind: "items" | "bytes"): ListStream | ByteStream {
    const items = this.#fedItems();
    return kind === "items" ? new ListStream(items) : new ByteStream(items.map(chunkOf));
  }

  *#fedItems(): Generator<Value> {
    for (;;) {
      const ticket = ++this.#tickets;
      this.#send({ kind: "wantsInput", ticket });
      let message: Request | Feed | undefined;
      while (message?.kind !== "feed" || message.ticket !== ticket) {
        checkInterrupt();
        message = this.#receive(INTERRUPT_POLL_MS);
      }
      if (message.items.length === 0) return;
      yield* message.items;
    }
  }

  #receive(timeoutMs: number): Request | Feed | undefined {
    const bytes = this.port.receive(timeoutMs);
    return bytes && decode<Request | Feed>(bytes, this.host);
  }

  #send(reply: Reply): void {
    this.port.send(encode(reply), reply.kind === "done" || reply.kind === "failed");
  }
}

function itemsIn(output: Output): Iterator<Value> {
  const data = withoutAnnotation(output);
  if (!(data instanceof ByteStream)) return itemsOf(data)[Symbol.iterator]();
  return data.type === "string" ? data.textChunks() : data[Symbol.iterator]();
}

function chunkOf(item: Value): Uint8Array {
  if (item instanceof Uint8Array) return item;
  if (typeof item === "string") return encodeUtf8(item);
  throw typeMismatch("a ReadableStream that is piped in must give bytes or strings");
}
