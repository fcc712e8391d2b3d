import { Host, type Platform, UNKNOWN_FOLDER, unusableFolder } from "../host/mod.ts";
import { platformOfProcess } from "../platform/mod.ts";
import { isSandboxEngine } from "../sandbox/flags.ts";
import { loadForBatch, loadPlugins, type Options, parseOptions, Session } from "../session/mod.ts";
import { interrupted, lazy, NU_VERSION } from "../values/mod.ts";
import { runCommands, runScript } from "./script.ts";

const supervising = lazy("engine/cli/supervising.ts");
const sandboxed = lazy("engine/cli/sandboxed.ts");
const formatting = lazy("engine/apps/source_tools/format_files.ts");
const linting = lazy("engine/apps/source_tools/lint_files.ts");
const languageServer = lazy("engine/apps/lsp/mod.ts");
const ideFlags = lazy("engine/cli/ide_flags.ts");
const check = lazy("engine/cli/check.ts");
const inertFlags = lazy("engine/cli/inert_flags.ts");
const trace = lazy("engine/cli/trace_pipelines.ts");
const doctor = lazy("engine/apps/doctor/mod.ts");
const usage = lazy("engine/cli/usage.ts");
const mcp = lazy("engine/cli/mcp.ts");
const prompt = lazy("engine/apps/prompt/run_prompt.ts");

/** An exit status. It comes later from an app that has to wait, as a server does for the library of its protocol. */
export type Status = number | Promise<number>;

const POLLS_OF_A_SHORT_SCRIPT = 20_000;

/** Runs the shell as the process's command line asks, and ends the process. It returns only for an app that waits. */
export function main(): void {
  const platform = platformOfProcess();
  const exit = (status: Status): void =>
    typeof status === "number" ? platform.process.exit(status) : void status.then(platform.process.exit);
  if (isSandboxEngine(platform)) return exit(sandboxed().runSandboxedShell(platform, runShell));
  platform.nameProcess?.();
  if (platform.process.args.includes("--mcp") && mcp().serveIfAsked(platform)) return;
  const host = new Host(platform);
  const { interrupt } = host;
  interrupt.hearsSignals = true;
  interrupt.listen = () => platform.signals().recordStopSignals(interrupt.flag);
  interrupt.pollsBeforeListening = POLLS_OF_A_SHORT_SCRIPT;
  interrupt.activate();
  return exit(runShell(platform, (options) => new Session(options, host)));
}

/** Gives the exit status. */
export function runShell(platform: Platform, start: (options: Options) => Session): Status {
  let session: Session | undefined;
  try {
    const options = parseOptions(platform.process.args);
    if (options.sandbox && !isSandboxEngine(platform)) return supervising().superviseShell(platform, options);
    session = start(options);
    return runSession(session);
  } catch (thrown) {
    return (session ?? start({ words: [] })).fail(thrown);
  }
}

function runSession(session: Session): Status {
  const { options } = session;
  const { commands, words } = options;
  if (options.help || options.version) {
    session.host.stdio.write("stdout", options.help ? usage().usageText() : `${NU_VERSION}\n`);
    return 0;
  }
  if (Object.keys(options).some((flag) => /^(log|experimental)-/.test(flag))) inertFlags().checkInertFlags(session);
  if (session.engine.frame.env.cwd === UNKNOWN_FOLDER) throw unusableFolder();
  if (options.doctor) return doctor().runDoctor(session);
  loadPlugins(session);
  if (options.lsp) return languageServer().serveEditor(session);
  if (options.lint || options.fix) return linting().lintFiles(session);
  if (options.fmt) return formatting().formatFiles(session);
  if (options.check) return check().checkFiles(session, words);
  if (options["ide-check"] !== undefined) return check().checkForEditor(session, options["ide-check"], words);
  if (Object.keys(options).some((flag) => flag.startsWith("ide-"))) return ideFlags().answerEditor(session);
  if (options.trace) trace().tracePipelines(session.engine);
  if (commands === undefined && words.length === 0) return prompt().startPrompt(session);
  loadForBatch(session);
  if (commands === undefined) runScript(session, words[0], words.slice(1));
  else runCommands(session, commands, words);
  // A signal that came during the last step must not pass for success.
  if (session.host.interrupt.isRaised) throw interrupted();
  return 0;
}
