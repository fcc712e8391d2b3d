import { CommandLine } from "../../editor/command_line.ts";
import { Terminal } from "../../host/terminal.ts";
import { runHook } from "../../runtime/hooks.ts";
import { invoke } from "../../runtime/invoke.ts";
import { Outputs } from "../../runtime/outputs.ts";
import { equals, Exit, genericError, NO_SPAN, type Value, watchInterrupt } from "../../values/mod.ts";
import type { Options } from "../options.ts";
import type { Session } from "../session.ts";
import { loadForPrompt } from "../startup_files.ts";
import { attempt } from "./attempt.ts";
import { afterCommand, beforeCommand, beforePrompt } from "./integration.ts";
import { warnOfJobs, withJobControl } from "./jobs.ts";
import { LineReader } from "./line_reader.ts";
import { LineRunner } from "./line_runner.ts";
import { setPromptDefaults } from "./prompts.ts";
import { ShellHistory } from "./shell_history.ts";

/** The interactive shell. It gives the exit status. */
export function runPrompt(session: Session, options: Options): number {
  if (!session.host.stdio.isTerminal("stdin")) {
    throw genericError(
      "The prompt needs a terminal, and standard input is not one.",
      "",
      undefined,
      "Name a script, or give code with -c.",
    );
  }
  watchInterrupt();
  return withJobControl(session, () => {
    const runner = new LineRunner(session);
    setPromptDefaults(session);
    attempt(session, () => loadForPrompt(session));
    const history = new ShellHistory(session);
    try {
      if (options.execute === undefined) attempt(session, () => showBanner(session));
      else runner.run(options.execute);
      return new PromptLoop(session, runner, history).run();
    } finally {
      history.close();
    }
  });
}

function showBanner(session: Session): void {
  const { engine } = session;
  const setting = engine.frame.env.config.show_banner;
  if (setting) {
    session.print(
      invoke(
        engine,
        "banner",
        engine.frame,
        undefined,
        Outputs.INHERIT,
        { flags: { short: setting === "short" } },
        NO_SPAN,
      ),
    );
  }
}

class PromptLoop {
  readonly #reader: LineReader;
  readonly #terminal: Terminal;
  readonly #line: CommandLine;
  /** The values that the `env_change` hooks last saw. */
  readonly #watched = new Map<string, Value>();
  #hasWarnedOfJobs = false;

  constructor(
    private readonly session: Session,
    private readonly runner: LineRunner,
    private readonly history: ShellHistory,
  ) {
    this.#reader = new LineReader(session, history);
    this.#terminal = session.host.use(Terminal);
    this.#line = session.host.use(CommandLine);
  }

  run(): number {
    for (;;) {
      attempt(this.session, () => this.history.beforePrompt());
      this.#runChangeHooks();
      this.#runHooks("pre_prompt", this.session.engine.frame.env.config.hooks.pre_prompt);
      this.#terminal.write(beforePrompt(this.session));
      const reading = this.#reader.read();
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

  #submit(line: string): void {
    const { session, history } = this;
    history.add(line);
    this.#runHooks("pre_execution", session.engine.frame.env.config.hooks.pre_execution);
    this.#line.set("");
    if (line.trim() === "") return;
    this.#terminal.write(beforeCommand(session, line));
    const { status, ms } = this.runner.run(line);
    history.finish(status, ms);
    this.#terminal.write(afterCommand(session, status));
  }

  /** The hooks see the command as the line; the command sees what was being typed. */
  #runBoundCommand(code: string): void {
    const { text, cursor } = this.#line;
    this.#line.set(code);
    this.#runHooks("pre_execution", this.session.engine.frame.env.config.hooks.pre_execution);
    this.#line.set(text, cursor);
    this.runner.run(code);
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
