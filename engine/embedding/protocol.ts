// What an embedder and its shell say to each other. Each message is encoded with the codec of threads, and the
// embedder makes one request at a time.
import type { Permission, Rules } from "../host/mod.ts";
import type { SandboxedCommandLine } from "../sandbox/mod.ts";
import type { Task } from "../sandbox/outside/mod.ts";
import type { Options } from "../session/mod.ts";
import type { ChannelRef } from "../threads/mod.ts";
import type { Value } from "../values/mod.ts";
import type { Access, ErrorLabel } from "./api/shell.ts";

export type Input = { readonly value: Value } | { readonly stream: "items" | "bytes" };

export type OutputStream = "stdout" | "stderr";

export interface Code {
  /** The text between the values. */
  readonly pieces: readonly string[];
  readonly values: readonly Value[];
  readonly input?: Input;
}

/** The first request to a shell. */
export interface StartRequest {
  readonly kind: "start";
  /** The files of the added commands. */
  readonly modules: readonly string[];
  readonly options: Options;
  readonly attendant?: string;
  readonly isIsolated: boolean;
}

/** A call of `run`. */
export interface CaptureRequest {
  readonly kind: "capture";
  readonly source: string;
  /** Tells an attendant what to do with `source`. */
  readonly action?: string;
  readonly input?: Input;
  readonly stdin?: Uint8Array;
  readonly maxOutput: number;
  /** The call has a time limit. */
  readonly isTimed: boolean;
}

/** What a `capture` is done with. A program that fails may still have given a value. */
export interface Captured {
  readonly value: Value;
  readonly failure?: Failure;
  readonly isCut?: boolean;
  /**
   * What a program wrote, where that makes up `value` and the call `isTimed`. A timeout ends the program, and the shell
   * may take that for an ordinary end before it hears of the timeout. Then `value` is dropped, and this counts as printed.
   */
  readonly programOutput?: Partial<Record<OutputStream, Uint8Array>>;
}

/** `query` numbers a piece of code, whose stream may stay open while others run. */
export type Request =
  | StartRequest
  | CaptureRequest
  | { readonly kind: "run"; readonly code: Code }
  | { readonly kind: "open"; readonly query: number; readonly code: Code }
  | { readonly kind: "pull"; readonly query: number; readonly count: number }
  | { readonly kind: "drop"; readonly query: number }
  | { readonly kind: "close" };

/** The answer to `wantsInput`: no items at the input's end. */
export interface Feed {
  readonly kind: "feed";
  readonly ticket: number;
  readonly items: readonly Value[];
}

export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly title?: string;
  readonly help?: string;
  readonly labels?: readonly ErrorLabel[];
  readonly inner?: readonly Failure[];
  readonly report?: string;
  readonly exitCode?: number;
}

export interface Printed {
  readonly kind: "printed";
  readonly stream: OutputStream;
  readonly bytes: Uint8Array;
}

/** A request ends with `done` or `failed`. For `pull`, the value says whether there may be more. */
export type Reply =
  | { readonly kind: "done"; readonly value: Value | Captured }
  | { readonly kind: "item"; readonly value: Value }
  | { readonly kind: "failed"; readonly failure: Failure }
  | { readonly kind: "wantsInput"; readonly ticket: number }
  | Printed;

/** The shell's end of the link. */
export interface Port {
  /** Undefined if nothing comes in time. */
  receive(timeoutMs: number): Uint8Array | undefined;
  /** `isLast` marks the reply that ends a request. */
  send(bytes: Uint8Array, isLast: boolean): void;
  /** Makes these bytes the standard input that programs inherit, or takes them away. False where that cannot be done. */
  supplyInput(bytes: Uint8Array | undefined): boolean;
}

/** The slots of `ThreadSetup.signals`. `interrupt` holds the number of the request that is to stop. */
export const Slot = { interrupt: 0, messages: 1, end: 2, answer: 3 } as const;

/** The slot `answer` holds a question's number times the count of these, plus the index of its answer. */
export const ANSWERS = ["no", "once", "always"] as const;

/** What a shell that has a supervisor may do, and who hears of it. */
export interface Confinement {
  readonly rules: Rules;
  readonly trustsPrograms?: boolean;
  readonly maxMemory?: number;
  readonly isIsolated: boolean;
  /** The embedder is told of each access. */
  readonly isWatched: boolean;
  /** The kinds of access that the embedder is asked about. */
  readonly asks: readonly Permission[];
  /** Absolute. */
  readonly auditPath?: string;
  /** The command line to learn the grants of, and the name of the set to save them as. */
  readonly learn?: { readonly line: SandboxedCommandLine; readonly setName?: string };
  /** Code that the parser may read without a grant. */
  readonly sources?: Task["sources"];
}

export interface ShellSetup {
  readonly cwd: string;
  readonly variables: Record<string, string>;
  readonly maxOutput: number;
  /** `modules` are the files of the added commands. */
  readonly sandbox?: Confinement & { readonly modules: readonly string[] };
}

export interface ThreadSetup extends ShellSetup {
  readonly heap: SharedArrayBuffer;
  /** Each message is tagged with its request's number, and a feed with 0. */
  readonly inbox: ChannelRef;
  readonly signals: Int32Array;
  /** For a supervisor, a pipe that gets a byte whenever there is news. */
  readonly wake?: number;
}

/** What the thread itself has to say. Unlike a reply, none of it can come from the code that is running. */
export type Notice =
  | Printed
  | { readonly kind: "remark"; readonly text: string }
  | { readonly kind: "access"; readonly access: Access & { readonly granted: boolean } }
  | { readonly kind: "question"; readonly ticket: number; readonly access: Access & { readonly flag: string } }
  | { readonly kind: "ended"; readonly reason: Failure };

/** What the thread posts: an encoded reply, or a notice. */
export type Posted = Uint8Array | Notice;

export const CLOSED: Failure = { code: "nuts::shell::closed", message: "The shell has been closed." };
