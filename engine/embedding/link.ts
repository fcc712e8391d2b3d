// The embedder's end of the link to a shell. It makes requests one at a time, stops them, passes on what the shell
// says meanwhile, and for `run` starts a fresh shell in place of one that has ended.
import { Host } from "../host/mod.ts";
import { platformOfProcess } from "../platform/mod.ts";
import { decode, encode } from "../runtime/codec.ts";
import { encodeUtf8, type Value } from "../values/mod.ts";
import { type Consent, ShellError, type ShellOptions } from "./api/shell.ts";
import { errorOf, outOfTime, STUCK } from "./failures.ts";
import {
  type Captured,
  type CaptureRequest,
  CLOSED,
  type Feed,
  type Notice,
  type Posted,
  type Reply,
  type Request,
  type ShellSetup,
  type StartRequest,
} from "./protocol.ts";
import { ShellThread } from "./shell_thread.ts";
import { Transcript } from "./transcript.ts";

export interface Listener {
  /** Stops the request, or keeps it from starting. */
  readonly signal?: AbortSignal;
  item?(value: Value): void;
  input?(): Promise<readonly Value[]>;
}

export interface CaptureOutcome extends Captured {
  readonly stdout: string;
  readonly stderr: string;
  readonly isStateLost: boolean;
}

/** The request that the shell is working on. */
interface Current extends PromiseWithResolvers<unknown> {
  readonly listener: Listener;
  /** It is a call of `run`, so its output is kept, and the shell is ended if it does not obey an interrupt. */
  readonly isCapture: boolean;
  forceTimer?: ReturnType<typeof setTimeout>;
  /** What an embedder's callback threw, which the request fails with. */
  fault?: { readonly thrown: unknown };
}

/** How long a shell has to tidy up before it is ended by force. */
const CLOSING_MS = 2000;
/** How long stopped code has for its `finally` blocks, and its programs to end. */
const STOPPING_MS = 3000;
/** A longer delay would make a timer fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Link {
  readonly started: Promise<unknown>;
  readonly #host = new Host(platformOfProcess());
  #thread: ShellThread;
  #closing: Promise<void> | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #serial = 0;
  #queries = 0;
  #current: Current | undefined;
  #transcript: Transcript;
  /** Aborts the question that the embedder is being asked. */
  #question: AbortController | undefined;
  /** A shell has ended, and no result has said so yet. */
  #isLossUntold = false;

  constructor(
    private readonly setup: ShellSetup,
    private readonly start: StartRequest,
    private readonly callbacks: Pick<ShellOptions, "onAccess" | "onRequest">,
  ) {
    this.#transcript = new Transcript(setup.maxOutput);
    this.#thread = new ShellThread(setup, (posted) => this.#receive(posted));
    this.started = this.request(start);
  }

  /** A number for a stream that stays open between requests. */
  newQuery(): number {
    return ++this.#queries;
  }

  request(request: Request, listener: Listener = {}): Promise<Value> {
    const bytes = encode(request);
    return this.#inTurn(listener, () => {
      if (this.#closing && request.kind !== "close") throw errorOf(CLOSED);
      return this.#exchange<Value>(bytes, listener, false);
    });
  }

  /** Only an abort, a callback's exception or a closed shell makes it fail. */
  capture(request: CaptureRequest, listener: Listener, timeoutMs: number | undefined): Promise<CaptureOutcome> {
    const bytes = encode(request);
    return this.#inTurn(listener, async () => {
      if (this.#closing) throw errorOf(CLOSED);
      if (this.#thread.ending) await this.#restart(listener);
      const captured = await this.#timed(bytes, listener, timeoutMs);
      const transcript = this.#transcript;
      this.#transcript = new Transcript(this.setup.maxOutput);
      // Nobody gets the result of a call that was aborted, so a loss of state is left for the next one to tell.
      listener.signal?.throwIfAborted();
      const isStateLost = this.#isLossUntold;
      this.#isLossUntold = false;
      const [stdout, stderr] = [transcript.text("stdout"), transcript.text("stderr")];
      return { ...captured, stdout, stderr, isCut: captured.isCut || transcript.isCut, isStateLost };
    });
  }

  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  async #close(): Promise<void> {
    this.#interrupt();
    this.request({ kind: "close" }).catch(() => {});
    const timer = setTimeout(() => this.#thread.force(CLOSED), CLOSING_MS);
    await this.#thread.ended;
    clearTimeout(timer);
  }

  /** Does `work` after the earlier requests. An abort fails it at once, though the next waits until it has stopped. */
  #inTurn<Result>(listener: Listener, work: () => Promise<Result>): Promise<Result> {
    const { signal } = listener;
    const result = Promise.withResolvers<Result>();
    const onAbort = (): void => {
      if (this.#current?.listener === listener) this.#interrupt();
      result.reject(signal!.reason);
    };
    if (signal?.aborted) onAbort();
    signal?.addEventListener("abort", onAbort);
    this.#queue = this.#queue.then(() => {
      signal?.throwIfAborted();
      return work();
    }).then(result.resolve, result.reject).finally(() => signal?.removeEventListener("abort", onAbort));
    return result.promise;
  }

  async #restart({ signal }: Listener): Promise<void> {
    this.#thread = new ShellThread(this.setup, (posted) => this.#receive(posted));
    await this.#exchange(encode(this.start), {}, false);
    signal?.throwIfAborted();
    if (this.#closing) throw errorOf(CLOSED);
  }

  async #timed(bytes: Uint8Array, listener: Listener, timeoutMs: number | undefined): Promise<Captured> {
    let isLate = false;
    const onTime = (): void => {
      isLate = true;
      this.#interrupt();
    };
    const timer = timeoutMs === undefined ? undefined : setTimeout(onTime, Math.min(timeoutMs, LONGEST_TIMER_MS));
    let captured: Captured;
    try {
      captured = await this.#exchange<Captured>(bytes, listener, true);
      if (typeof captured !== "object" || captured === null) throw new TypeError("The shell's reply makes no sense.");
    } catch (thrown) {
      const { ending } = this.#thread;
      if (this.#closing || !ending || !(thrown instanceof ShellError)) throw thrown;
      captured = { value: null, failure: ending };
    } finally {
      clearTimeout(timer);
    }
    if (this.#closing && captured.failure) throw errorOf(CLOSED);
    if (!isLate) return captured;
    for (const stream of ["stdout", "stderr"] as const) {
      const bytes = captured.programOutput?.[stream];
      if (bytes instanceof Uint8Array) this.#transcript.add(stream, bytes);
    }
    return { value: null, failure: outOfTime(timeoutMs!) };
  }

  async #exchange<Result>(bytes: Uint8Array, listener: Listener, isCapture: boolean): Promise<Result> {
    if (this.#thread.ending) throw errorOf(this.#thread.ending);
    const current: Current = this.#current = { ...Promise.withResolvers(), listener, isCapture };
    this.#thread.post(bytes, ++this.#serial);
    try {
      const result = await current.promise.catch((thrown) =>
        Promise.reject(current.fault ? current.fault.thrown : thrown)
      );
      if (current.fault) throw current.fault.thrown;
      return result as Result;
    } finally {
      clearTimeout(current.forceTimer);
      this.#current = undefined;
    }
  }

  #interrupt(): void {
    const current = this.#current;
    if (current) this.#thread.interrupt(this.#serial);
    this.#question?.abort();
    if (current?.isCapture) current.forceTimer ??= setTimeout(() => this.#thread.force(STUCK), STOPPING_MS);
  }

  #receive(posted: Posted): void {
    if (!(posted instanceof Uint8Array)) return this.#takeNotice(posted);
    try {
      this.#takeReply(decode<Reply>(posted, this.#host));
    } catch (thrown) {
      // A sandbox may send anything, and must not be able to crash its embedder.
      this.#current?.reject(new TypeError("The shell's reply makes no sense.", { cause: thrown }));
    }
  }

  #takeReply(reply: Reply): void {
    const current = this.#current;
    if (reply.kind === "done") current?.resolve(reply.value);
    else if (reply.kind === "item") current?.listener.item?.(reply.value);
    else if (reply.kind === "printed") this.#transcript.add(reply.stream, reply.bytes);
    else if (reply.kind === "failed") current?.reject(errorOf(this.#closing ? CLOSED : reply.failure));
    else if (reply.kind === "wantsInput") {
      const thread = this.#thread;
      current?.listener.input?.().then((items) => {
        thread.post(encode({ kind: "feed", ticket: reply.ticket, items } satisfies Feed), 0);
      });
    }
  }

  #takeNotice(notice: Notice): void {
    switch (notice.kind) {
      case "printed":
        return this.#transcript.add(notice.stream, notice.bytes);
      case "remark":
        return this.setup.sandbox?.isIsolated || this.#current?.isCapture
          ? this.#transcript.add("stderr", encodeUtf8(`${notice.text}\n`))
          : this.#host.stdio.write("stderr", `${notice.text}\n`);
      case "access":
        return this.#tell(notice);
      case "question":
        return void this.#ask(notice);
      case "ended":
        this.#isLossUntold = true;
        this.#question?.abort();
        return this.#current?.reject(errorOf(this.#closing ? CLOSED : notice.reason));
    }
  }

  /** Passes an access to `onAccess`. If that throws, the code is stopped, so that it never runs unaudited. */
  #tell({ access }: Extract<Notice, { kind: "access" }>): void {
    try {
      this.callbacks.onAccess!(access);
    } catch (thrown) {
      if (this.#current) this.#current.fault ??= { thrown };
      this.#interrupt();
    }
  }

  async #ask({ ticket, access }: Extract<Notice, { kind: "question" }>): Promise<void> {
    const thread = this.#thread;
    const question = this.#question = new AbortController();
    // A job may ask between calls, and then no interrupt would end the supervisor's wait.
    question.signal.addEventListener("abort", () => thread.answer(ticket, "no"));
    let consent: Consent = false;
    try {
      consent = await this.callbacks.onRequest!({ ...access, signal: question.signal });
    } catch {
      // That is a refusal, which the code reports.
    }
    if (question.signal.aborted) return;
    if (this.#question === question) this.#question = undefined;
    thread.answer(ticket, consent === "always" ? consent : consent === true ? "once" : "no");
  }
}
