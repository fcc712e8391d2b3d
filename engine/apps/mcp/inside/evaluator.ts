// The tool `evaluate`: runs the code, keeps its result in `$history`, and writes that as text if it is small enough.
import { type Block, currentOverlay } from "../../../analysis/mod.ts";
import type { Captured, CaptureRequest } from "../../../embedding/mod.ts";
import { failureOf } from "../../../embedding/results.ts";
import { parsed } from "../../../embedding/template.ts";
import type { Host } from "../../../host/mod.ts";
import { ProgramOutput } from "../../../host/program_output.ts";
import { Foreground } from "../../../host/programs/foreground.ts";
import { writeJson } from "../../../lib/formats/json/mod.ts";
import { type Engine, isSilent, Outputs } from "../../../runtime/mod.ts";
import { EVERYTHING } from "../../../sandbox/grants.ts";
import {
  collect,
  concatBytes,
  Filesize,
  FILESIZE_UNITS,
  genericError,
  isList,
  locate,
  NO_SPAN,
  NuError,
  type Output,
  Range,
  Rec,
  TYPES,
  utf8Length,
  type Value,
  withoutAnnotation,
} from "../../../values/mod.ts";
import { DEFAULT_OUTPUT_LIMIT, type Evaluation, fieldNuon, HIGHEST_OUTPUT_LIMIT } from "../tools.ts";

const DEFAULT_HISTORY_LIMIT = 100;
/** A program that has failed has closed its output and is about to end. One that is still at work is let go. */
const LAST_WAIT_MS = 200;
/** Some clients' readers of JSON refuse a whole message at 128 levels, so a deeper value goes as its NUON text. */
const DEEPEST_JSON = 100;
const LAST_PIPELINE = Outputs.INHERIT.to("separate", "separate");

interface Result {
  readonly value: Value;
  readonly exitCode?: bigint;
  /** A program's standard output and standard error, where the value is made of them. */
  readonly written?: readonly Uint8Array[];
}

export class Evaluator {
  readonly #variable: number;
  #history: readonly Value[] = [];

  constructor(private readonly engine: Engine) {
    const { program, scope, globals, host } = engine;
    this.#variable = program.variables.push({ name: "history", span: NO_SPAN, type: TYPES.any, isMutable: false }) - 1;
    currentOverlay(scope).variables.set("history", this.#variable);
    globals.set(this.#variable, this.#history);
    // The last pipeline's programs have both streams piped, and in `try { ^make } catch { 1 }` only one is read.
    host.use(Foreground).observer = { unreadErrors: (bytes) => host.stdio.write("stderr", bytes) };
  }

  evaluate({ source, isTimed, maxOutput }: CaptureRequest): Captured {
    const { engine } = this;
    let block: Block | undefined;
    try {
      block = parsed(engine, [source]);
      const { value, exitCode, written } = this.#resultOf(engine.run(block, undefined, LAST_PIPELINE));
      const limit = this.#outputLimit;
      const texts = textsOf(value, limit);
      const index = BigInt(this.#remember(value));
      // One byte more than fits tells the server that there was more.
      const [stdout, stderr] = (isTimed && written || []).map((bytes) => bytes.subarray(0, maxOutput + 1));
      return {
        ...answer({ limit, cwd: engine.frame.env.cwd, index, ...texts, ...exitCode !== undefined && { exitCode } }),
        ...stdout && { programOutput: { stdout, stderr } },
      };
    } catch (thrown) {
      engine.running.abandon(0);
      return { ...answer({ limit: this.#outputLimit }), failure: failureOf(locate(thrown, block?.span), engine) };
    }
  }

  /** As in Nushell's server, a result is taken as a sequence of items, and a sequence of one stands for its item. */
  #resultOf(output: Output): Result {
    const data = withoutAnnotation(output);
    if (data instanceof ProgramOutput && (data.stream !== undefined || data.hasStderr)) {
      return this.#programResult(data);
    }
    if (data instanceof Range && data.end === undefined) {
      throw genericError("The result is a range with no end.", "", undefined, "Take a part of it, as with `first 10`.");
    }
    const value = isSilent(output) ? null : data instanceof Range ? data.toList() : collect(data);
    this.#finishPrograms();
    if (value instanceof NuError) throw value;
    return { value: value === null ? [] : isList(value) && value.length === 1 ? value[0] : value };
  }

  /** What the program wrote is the result even if it failed. */
  #programResult(program: ProgramOutput): Result {
    const { host } = this.engine;
    const chunks: Record<"stdout" | "stderr", Uint8Array[]> = { stdout: [], stderr: [] };
    const passOn = (): void => {
      for (const name of ["stdout", "stderr"] as const) host.stdio.write(name, concatBytes(chunks[name]));
    };
    try {
      for (const [name, chunk] of program.both()) chunks[name].push(chunk);
      const { code } = program.child.wait()!;
      this.#finishPrograms(program);
      const written = [chunks.stdout, chunks.stderr].map((each) => concatBytes(each));
      return {
        written,
        value: written.map((bytes) => new TextDecoder().decode(bytes)).filter(Boolean).join("\n"),
        exitCode: code === 0 ? undefined : BigInt(code < 0 ? 128 - code : code),
      };
    } catch (thrown) {
      // The call has no result, but what the program had said by then tells how far it came.
      passOn();
      throw thrown;
    }
  }

  /**
   * As in Nushell's server, a program that gives or feeds the result does not fail the call. One that failed after the
   * sandbox had refused it something does, or `^cat secret | lines` would pass for an empty file.
   */
  #finishPrograms(last?: ProgramOutput): void {
    const { running, host } = this.engine;
    for (const program of isConfined(host) ? running.programs : []) {
      if (!(program instanceof ProgramOutput)) continue;
      program.child.closeOutput("stdout");
      if (program.child.wait(LAST_WAIT_MS)?.hint !== undefined) program.finish();
    }
    last?.ignoreFailure();
    running.finished(null, 0);
  }

  /** Gives the value's index. */
  #remember(value: Value): number {
    const given = this.engine.frame.env.get("NU_MCP_HISTORY_LIMIT");
    const limit = typeof given === "bigint" || typeof given === "string" ? Number(given) : NaN;
    this.#history = [...this.#history, value].slice(-(limit >= 1 ? limit : DEFAULT_HISTORY_LIMIT));
    this.engine.globals.set(this.#variable, this.#history);
    return this.#history.length - 1;
  }

  /** A client's set-up can give only text, so that is read too: a count of bytes, or a size such as `50kb`. */
  get #outputLimit(): number {
    const given = this.engine.frame.env.get("NU_MCP_OUTPUT_LIMIT");
    const bytes = given instanceof Filesize
      ? Number(given.bytes)
      : typeof given === "bigint" || typeof given === "string"
      ? bytesIn(String(given))
      : NaN;
    return bytes >= 0 ? Math.min(bytes || Infinity, HIGHEST_OUTPUT_LIMIT) : DEFAULT_OUTPUT_LIMIT;
  }
}

/** The shell may have a supervisor and yet be allowed everything. */
export function isConfined({ guard: { grants, isRehearsal } }: Host): boolean {
  return isRehearsal === true || (grants !== undefined && !grants.trustsPrograms) ||
    Object.values(grants?.rules ?? {}).some(({ allow }) => !allow.includes(EVERYTHING));
}

function bytesIn(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const scale = Object.entries(FILESIZE_UNITS).find(([name]) => name.toLowerCase() === (unit || "b"))?.[1];
  return Math.ceil(Number(amount) * Number(scale));
}

function answer(evaluation: Evaluation): Captured {
  return { value: Rec.of({ ...evaluation }) };
}

/** Nothing, if the value's NUON is over the limit. */
function textsOf(value: Value, limit: number): Pick<Evaluation, "nuon" | "json"> {
  // Each item and each character takes at least a byte, so a huge result need not be written to be found too large.
  if ((isList(value) || typeof value === "string" || value instanceof Uint8Array) && value.length > limit) return {};
  const nuon = fieldNuon(value);
  if (utf8Length(nuon) > limit) return {};
  return { nuon, json: isDeeperThan(value, DEEPEST_JSON) ? JSON.stringify(nuon) : writeJson(value).takeText() };
}

function isDeeperThan(value: Value, levels: number): boolean {
  const parts = value instanceof Rec ? value.values : isList(value) ? value : [];
  return parts.some((part) => levels === 0 || isDeeperThan(part, levels - 1));
}
