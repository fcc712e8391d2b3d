// The prompt's main loop: run the hooks, read a line, add it to the history, run it, and begin again.
import { CommandLine, Terminal } from "../../editor/mod.ts";
import { orNothing } from "../../host/mod.ts";
import { runHook } from "../../runtime/hooks.ts";
import { invoke, Outputs } from "../../runtime/mod.ts";
import { loadForPrompt, type Session } from "../../session/mod.ts";
import { equals, Exit, joinPath, lazy, NO_SPAN, shellError, type Value, watchInterrupt } from "../../values/mod.ts";
import { attempt, recover } from "./attempt.ts";
import { afterCommand, beforeCommand, beforePrompt } from "./integration.ts";
import { reapKilledJobs, warnOfJobs, withJobControl } from "./jobs.ts";
import { LastResult } from "./last_result.ts";
import type { Reading } from "./line_reader.ts";
import type { LineRunner } from "./line_runner.ts";
import { PromptScreen } from "./prompt_screen.ts";
import { setPromptDefaults } from "./prompts.ts";
import { ShellHistory } from "./shell_history.ts";

const lineRunner = lazy("engine/apps/prompt/line_runner.ts");

/** An error while reading a line discards only that line. After this many in a row, the shell gives up. */
const MOST_FAULTS_IN_A_ROW = 5;

/** The interactive shell. It gives the exit status. */
export function startPrompt(session: Session): number | Promise<number> {
  const { host, options, places } = session;
  // The config has not been read yet, but a history in SQLite nearly always lies in the usual place.
  const database = joinPath(places.configFolder, "history.sqlite3");
  const expectsSqlite = !options["no-config-file"] && !host.guard.isSandboxed &&
    orNothing(() => host.files.tryStat(database));
  const prepared = expectsSqlite ? host.platform.prepareSqlite?.() : undefined;
  return prepared?.then(() => runPrompt(session)).catch((thrown) => session.fail(thrown)) ?? runPrompt(session);
}

function runPrompt(session: Session): number {
  const { options } = session;
  if (!session.host.stdio.isTerminal("stdin")) {
    const help = "Name a script, or give code with -c.";
    throw shellError("error", "The prompt needs a terminal, and standard input is not one.", { help });
  }
  watchInterrupt();
  return withJobControl(session, () => {
    const lastResult = new LastResult(session.engine);
    let made: LineRunner | undefined;
    const runner = (): LineRunner => made ??= new (lineRunner().LineRunner)(session, lastResult);
    setPromptDefaults(session);
    attempt(session, () => loadForPrompt(session));
    const history = new ShellHistory(session);
    if (options.execute === undefined) attempt(session, () => showBanner(session));
    else runner().run(options.execute);
    return new PromptLoop(session, runner, history).run();
  });
}

function showBanner(session: Session): void {
  const { engine } = session;
  const setting = engine.frame.env.config.show_banner;
  const flags = { short: setting === "short" };
  if (setting) session.print(invoke(engine, "banner", engine.frame, undefined, Outputs.INHERIT, { flags }, NO_SPAN));
}

class PromptLoop {
  readonly #screen: PromptScreen;
  readonly #terminal: Terminal;
  readonly #line: CommandLine;
  /** The values that the `env_change` hooks last saw. */
  readonly #watched = new Map<string, Value>();
  #hasWarnedOfJobs = false;
  #faults = 0;

  constructor(
    private readonly session: Session,
    private readonly runner: () => LineRunner,
    private readonly history: ShellHistory,
  ) {
    this.#screen = new PromptScreen(session, history);
    this.#terminal = session.host.use(Terminal);
    this.#line = session.host.use(CommandLine);
  }

  run(): number {
    for (;;) {
      attempt(this.session, () => this.history.beforePrompt());
      reapKilledJobs(this.session);
      this.#runChangeHooks();
      this.#runHooks("pre_prompt", this.session.engine.frame.env.config.hooks.pre_prompt);
      this.#terminal.write(beforePrompt(this.session));
      const reading = this.#read();
      try {
        if (reading.kind === "end") {
          throw new Exit(Number(this.session.engine.frame.env.get("LAST_EXIT_CODE") ?? 0) || 0);
        }
        if (reading.kind === "submit") this.#submit(reading.line);
        else if (reading.kind === "command") this.#runBoundCommand(reading.code);
        else this.#line.set("");
        this.#hasWarnedOfJobs = false;
      } catch (thrown) {
        if (!(thrown instanceof Exit)) throw thrown;
        if (this.#hasWarnedOfJobs || !warnOfJobs(this.session)) return thrown.status;
        this.#hasWarnedOfJobs = true;
      }
    }
  }

  #read(): Reading {
    try {
      const reading = this.#screen.read();
      this.#faults = 0;
      return reading;
    } catch (thrown) {
      if (++this.#faults > MOST_FAULTS_IN_A_ROW) throw thrown;
      recover(this.session, thrown);
      return { kind: "interrupt" };
    }
  }

  #submit(line: string): void {
    const { session, history } = this;
    history.add(line);
    this.#runHooks("pre_execution", session.engine.frame.env.config.hooks.pre_execution);
    this.#line.set("");
    if (line.trim() === "") return;
    this.#terminal.write(beforeCommand(session, line));
    const { status, ms } = this.runner().run(line);
    history.finish(status, ms);
    this.#terminal.write(afterCommand(session, status));
  }

  /** Runs a keybinding's code. `commandline` gives the hooks that code, and gives the code what was being typed. */
  #runBoundCommand(code: string): void {
    const { text, cursor } = this.#line;
    this.#line.set(code);
    this.#runHooks("pre_execution", this.session.engine.frame.env.config.hooks.pre_execution);
    this.#line.set(text, cursor);
    this.runner().run(code);
  }

  #runChangeHooks(): void {
    const { frame } = this.session.engine;
    for (const [name, hooks] of frame.env.config.hooks.env_change.entries()) {
      const before = this.#watched.get(name) ?? null;
      const after = frame.env.get(name) ?? null;
      this.#watched.set(name, after);
      if (before !== after && !equals(before, after)) this.#runHooks("env_change", [hooks].flat(), { before, after });
    }
  }

  /** One that fails does not keep the others from running, and none changes the last line's exit code. */
  #runHooks(name: string, hooks: readonly Value[], args?: Record<string, Value>): void {
    const { engine } = this.session;
    const { frame } = engine;
    const status = frame.env.get("LAST_EXIT_CODE") ?? 0n;
    for (const hook of hooks) {
      attempt(this.session, () => runHook(hook, { engine, frame, name, args }));
      if (frame.env.get("LAST_EXIT_CODE") !== status) frame.env = frame.env.with("LAST_EXIT_CODE", status);
    }
  }
}
