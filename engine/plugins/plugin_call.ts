import type { Running, RunningProgram } from "../runtime/mod.ts";
import {
  checkInterrupt,
  genericError,
  interrupt,
  INTERRUPT_POLL_MS,
  locate,
  NuError,
  type Output,
  Rec,
  type Span,
  withoutAnnotation,
} from "../values/mod.ts";
import type { Connection } from "./connection.ts";
import { asError, errorWire } from "./protocol/errors.ts";
import { Exchange } from "./protocol/exchange.ts";
import type { Incoming } from "./protocol/streams.ts";
import { field, tagged, UNDECODABLE, undecodable, variantOf, type Wire } from "./protocol/wire.ts";

/** Answers an engine call that a plugin makes on behalf of a call. */
export type Answerer = (kind: string, body: Wire, exchange: PluginCall) => Wire;

/** How long a plugin that has answered may leave its input neither read nor dropped. */
const UNREAD_INPUT_MS = 100;

/** How many calls on this thread are running Nu code for a plugin, each inside the last. */
let depth = 0;

/**
 * A call to a plugin, from its message until its result has been read. It takes over one use of the connection.
 * Nothing happens in the background: its input is written, and its questions answered, while someone waits for it.
 */
export class PluginCall extends Exchange implements RunningProgram {
  /** Engine calls that await an answer. */
  readonly questions: Wire[] = [];
  /** Runs at each turn of a wait for the plugin. By throwing, it ends the wait. */
  checkWait: () => void = checkInterrupt;
  readonly #id: number;
  #response: Wire | undefined;
  #result: Incoming | undefined;
  #isSent = false;
  #isOver = false;
  /** Its response has been read, and announced no stream, so nothing more can come for it. */
  #isSettled = false;

  constructor(
    readonly connection: Connection,
    span: Span,
    private readonly answerer?: Answerer,
    private readonly onEnd?: () => void,
  ) {
    super(connection, span);
    this.#id = connection.process.add("callIds", 1);
  }

  /** Makes the call, and reads a response of the kind expected. */
  ask<Result>(request: () => Wire, expected: string, read: (body: Wire) => Result): Result {
    try {
      checkInterrupt();
      this.#send(request());
      this.wait(() => this.#response !== undefined);
      const [kind, body] = variantOf(this.#response!);
      if (kind === "Error") throw asError(body);
      if (kind !== expected) throw undecodable(`expected ${expected}, but got ${kind}`);
      const result = read(body);
      this.#isSettled = !this.#result && this.questions.length === 0;
      if (!this.#result) this.#end();
      return result;
    } catch (thrown) {
      this.#end(thrown);
      if (thrown instanceof NuError && thrown.code === UNDECODABLE) throw this.connection.process.failure ?? thrown;
      throw thrown;
    }
  }

  get isOver(): boolean {
    return this.#isOver;
  }

  /** Whether the plugin itself answered with an error. */
  get wasRefused(): boolean {
    return this.#response instanceof Rec && this.#response.has("Error");
  }

  /** Makes a call whose response is of no interest. */
  tell(request: Wire): void {
    this.#send(request);
    this.connection.pipe.receive(0);
    this.#end();
  }

  #send(request: Wire): void {
    const { connection } = this;
    connection.signal(false);
    connection.calls.set(this.#id, this);
    connection.send(tagged("Call", [BigInt(this.#id), request]));
    this.#isSent = true;
  }

  /** Makes a call that gives pipeline data, or undefined for `Empty`. A stream keeps the call open until its pipeline is over. */
  askForData(request: () => Wire, running: Running): Output | undefined {
    return this.ask(request, "PipelineData", (header) => {
      const output = this.readData(header);
      this.#result = this.expect(header);
      if (this.#result) running.add(this);
      else this.#finishInput();
      const data = withoutAnnotation(output ?? null);
      if (data instanceof NuError) throw data;
      return output;
    });
  }

  respond(response: Wire): void {
    this.#response = response;
    if (this.#isOver) this.connection.process.add("unanswered", -1);
  }

  override wait(isDone: () => boolean): void {
    const { connection, connection: { pipe, process } } = this;
    while (!isDone()) {
      this.checkWait();
      const spent = this.#work();
      pipe.flush();
      if (isDone()) return;
      // A slow source may block for long, so the plugin first gets a moment to answer what it has been sent.
      if (pipe.receive(Math.min(Math.floor((spent ?? Infinity) / 8), INTERRUPT_POLL_MS))) continue;
      if (!process.isUsable && !pipe.receive(0)) throw process.failure;
      // A plugin with one thread may be stuck on another of our calls, so those get a turn. That is not safe while Nu
      // code runs for a plugin, since one of those calls is then already at work further up the stack.
      if (spent === undefined && depth === 0) { for (const call of connection.calls.values()) call.#work(); }
    }
  }

  /** Answers a question or writes some input. The milliseconds spent on input, or undefined if it was idle. */
  #work(): number | undefined {
    if (this.#isOver) return void this.#tidy();
    depth++;
    try {
      if (this.questions.length === 0) return this.feed();
      this.#answer(this.questions.shift()!);
      return 0;
    } finally {
      depth--;
    }
  }

  #answer(question: Wire): void {
    let answer: Wire;
    try {
      if (!this.answerer || this.#isOver) throw genericError("There is no running command to ask on behalf of.");
      answer = this.answerer(...variantOf(field(question, "call")), this);
    } catch (thrown) {
      const error = locate(thrown, this.span);
      answer = tagged("Error", errorWire(error instanceof NuError ? error : genericError("The shell is exiting.")));
      if (!(error instanceof NuError) || error.code === UNDECODABLE) throw error;
    }
    this.connection.send(tagged("EngineCallResponse", [field(question, "id"), answer]));
  }

  /** A plugin may answer first and read its input afterwards. */
  #finishInput(): void {
    const { pipe, process } = this.connection;
    while (this.outgoing.size > 0 && process.isUsable) {
      checkInterrupt();
      const isIdle = this.#work() === undefined;
      pipe.flush();
      if (!pipe.receive(isIdle && this.outgoing.size > 0 ? UNREAD_INPUT_MS : 0) && isIdle) return;
    }
  }

  protected override closed(stream: Incoming, failure?: unknown): void {
    if (stream === this.#result) this.#end(failure);
  }

  finish(): void {
    this.#end();
  }

  abandon(): void {
    this.#end();
  }

  #end(failure?: unknown): void {
    const { connection } = this;
    if (this.#isOver) return;
    this.#isOver = true;
    if (failure instanceof NuError && failure.code === UNDECODABLE) connection.pipe.fail(failure);
    if (interrupt.flag[0] !== 0 && !interrupt.isFinal) connection.signal(true);
    if (this.#isSent && this.#response === undefined) connection.process.add("unanswered", 1);
    try {
      this.closeStreams();
      if (this.#isSettled) connection.calls.delete(this.#id);
      if (connection.calls.size > 0) { for (const call of connection.calls.values()) if (call.#isOver) call.#tidy(); }
    } finally {
      this.onEnd?.();
      connection.release();
    }
  }

  /** Refuses what still comes for a call that is over, and forgets the call once nothing more can. */
  #tidy(): void {
    while (this.questions.length > 0) this.#answer(this.questions.shift()!);
    if (this.#response === undefined || this.#result?.hasEnded === false) return;
    const [kind, header] = variantOf(this.#response);
    if (kind === "PipelineData" && !this.#result && this.connection.process.isUsable) this.expect(header);
    this.closeStreams();
    this.connection.calls.delete(this.#id);
  }
}
