import { type Block, currentOverlay, type ParseOptions } from "../analysis/mod.ts";
import { Host, type StartConditions } from "../host/mod.ts";
import { platformOfProcess } from "../platform/mod.ts";
import { Engine, enterFile, leaveFile, printOutput, Sources } from "../runtime/mod.ts";
import {
  Exit,
  holdInterrupt,
  joinPath,
  lazy,
  locate,
  NO_SPAN,
  NuError,
  OnceWarning,
  type Output,
  STOP_SIGNAL,
  typeOf,
  type Value,
} from "../values/mod.ts";
import { initialEnv, nuRecord } from "./initial_state.ts";
import type { Options } from "./options.ts";
import { type Places, placesOf } from "./places.ts";
import { STANDARD_PARTS } from "./standard_parts.ts";

const history = lazy("engine/history/mod.ts");

/** The warning of a command that is marked `@deprecated --report every`. */
function asksForEveryUse(warning: NuError): boolean {
  return warning.code === "nu::parser::deprecated" && !(warning instanceof OnceWarning);
}

/** A running shell: an engine, set up as the command line asks, that code is given to piece by piece. */
export class Session {
  readonly engine: Engine;
  readonly places: Places;

  constructor(
    readonly options: Options,
    readonly host: Host = new Host(platformOfProcess()),
    start: StartConditions = host.platform.process.startConditions(),
  ) {
    const places = this.places = placesOf(start, options);
    const env = initialEnv(start, places, options);
    const nu = (): ReturnType<typeof nuRecord> => nuRecord(start, places, options, this.#historyPath());
    this.engine = new Engine({ host, parts: STANDARD_PARTS, env, home: places.home, nu });
    this.#declareConstant("NU_LIB_DIRS", env.get("NU_LIB_DIRS")!);
    this.#declareConstant("NU_PLUGIN_DIRS", [joinPath(places.configFolder, "plugins")]);
    if (options["no-std-lib"]) host.use(Sources).hasStdlib = false;
  }

  #historyPath(): string {
    const { configFolder, home } = this.places;
    const settings = this.engine.frame.env.config.history;
    if (settings.path !== "") return this.host.use(history().History).pathOf(settings, configFolder, home) ?? "";
    return joinPath(configFolder, settings.file_format === "sqlite" ? "history.sqlite3" : "history.txt");
  }

  #declareConstant(name: string, constant: Value): void {
    const { program, scope } = this.engine;
    const variable =
      program.variables.push({ name, span: NO_SPAN, type: typeOf(constant), isMutable: false, constant }) - 1;
    currentOverlay(scope).variables.set(name, variable);
  }

  /** Parses code, showing its first warning and those that ask to be shown each time. Its first error is thrown. */
  parse(name: string, text: string, options?: ParseOptions): Block {
    const { block, errors, warnings } = this.host.interrupt.during(() => this.engine.parse(name, text, options));
    if (errors.length > 0) throw errors[0];
    // As in Nushell, an old config costs one warning at each start, not a screen of them. `--check` lists them all.
    const isShown = (warning: NuError, index: number): boolean => index === 0 || asksForEveryUse(warning);
    for (const warning of warnings.filter(isShown)) this.engine.warn(warning, this.engine.frame.env);
    return block;
  }

  /** Runs parsed code to its end, and prints its result unless `show` does something else with it. */
  run(block: Block, input?: Output, show: (output: Output) => void = (output) => this.print(output)): void {
    const mark = this.engine.running.mark;
    try {
      this.host.interrupt.during(() => {
        show(this.engine.run(block, input));
        this.engine.running.drain(null, mark, this.engine.frame);
      });
    } catch (thrown) {
      this.engine.running.abandon(mark);
      throw locate(thrown, undefined);
    }
  }

  print(output: Output): void {
    printOutput(this.engine, output, this.engine.frame.env, { stream: "stdout", newline: !this.options["no-newline"] });
  }

  /** Runs a start-up file, which sees its own folder in `$env.FILE_PWD`. */
  source(path: string): void {
    const { frame, sources } = this.engine;
    const block = this.parse(path, sources.read(path), { path });
    const before = frame.env;
    frame.env = enterFile(before, path);
    try {
      this.run(block);
    } finally {
      frame.env = leaveFile(frame.env, before);
      this.engine.refreshNu();
    }
  }

  /** Reports what was thrown, as the configuration asks, and gives the exit status that goes with it. */
  fail(thrown: unknown): number {
    const { interrupt } = this.host;
    if (interrupt.endingSignal !== undefined) return 128 + interrupt.endingSignal;
    if (thrown instanceof Exit) return thrown.status;
    const isInterrupted = interrupt.during(holdInterrupt) !== 0;
    const error = locate(thrown, undefined);
    if (!(error instanceof NuError)) throw error;
    const { env } = this.engine.frame;
    const { exit_code, termination_signal } = env.config.display_errors;
    const isQuiet = error.code === "nu::shell::non_zero_exit_code" && !exit_code ||
      error.code === "nu::shell::terminated_by_signal" && !termination_signal;
    if (!isQuiet) this.engine.report(error, env);
    return isInterrupted || error.code === "nu::shell::interrupted" ? 128 + STOP_SIGNAL.INT : error.exitCode ?? 1;
  }
}
