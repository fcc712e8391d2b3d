// From a plugin's file to the program that runs it.
import type { PluginIdentity } from "../analysis/mod.ts";
import { ioError, unlessDenied } from "../host/mod.ts";
import { Processes } from "../host/processes.ts";
import type { Call } from "../runtime/mod.ts";
import { programEnvironment } from "../runtime/program_environment.ts";
import { baseNameOf, decodeUtf8, expandPath, genericError, isAbsolute, parentOf } from "../values/mod.ts";
import { loadFailure } from "./handshake.ts";
import type { PluginLaunch } from "./process_table.ts";

const PREFIX = "nu_plugin_";
const LONGEST_FIRST_LINE = 256;

/** The program, and its first arguments, for a file with each extension. */
const INTERPRETERS: Readonly<Record<string, readonly string[]>> = {
  py: ["python"],
  rb: ["ruby"],
  sh: ["sh"],
  jar: ["java", "-jar"],
};

export function pluginName(filename: string): string {
  const name = baseNameOf(filename);
  if (name.startsWith(PREFIX)) return name.slice(PREFIX.length).replace(/\.[^.]*$/, "");
  throw genericError("This is not the name of a plugin's file.", filename, undefined, `It must begin with ${PREFIX}.`);
}

/** The real path of a plugin's file, looked for in the working folder and then in `folders`. */
export function findPluginFile(written: string, folders: readonly string[], call: Call): string {
  const { files, guard } = call.host;
  for (const folder of [call.cwd, ...folders]) {
    const path = expandPath(written, call.path(folder), call.engine.home);
    if (unlessDenied(() => files.tryStat(path))) return files.realPath(path);
    // The right to run a file is enough.
    if (guard.isSandboxed && unlessDenied(() => call.host.use(Processes).find(path, call.env))) return path;
  }
  if (guard.isSandboxed) call.host.use(Processes).find(call.path(written), call.env);
  throw ioError("file_not_found", "The plugin's file does not exist.", written, "NU_PLUGIN_DIRS was searched too.");
}

export function launchOf(plugin: PluginIdentity, call: Call): PluginLaunch {
  const { name, filename } = plugin;
  const [program, ...args] = [...interpreterOf(plugin, call), filename];
  const find = (each: string): string | undefined => call.host.use(Processes).find(each, call.env);
  const path = isAbsolute(program) ? program : find(program) ?? (program === "python" ? find("python3") : undefined);
  if (path === undefined) throw loadFailure(plugin, `it needs ${program}, which is not on PATH`);
  return { name, filename, path, args, env: programEnvironment(call), cwd: parentOf(filename) };
}

function interpreterOf({ filename, shell }: PluginIdentity, call: Call): readonly string[] {
  if (shell !== undefined) return /^nu(ts)?(\.exe|\.cmd)?$/.test(baseNameOf(shell)) ? [shell, "--stdin"] : [shell];
  const extension = /\.(\w+)$/.exec(filename)?.[1] ?? "";
  if (extension === "nu") return [call.engine.nu.get("current-exe") as string, "--stdin"];
  const named = extension === "sh" ? namedInterpreter(filename, call) : undefined;
  if (named) return named;
  return Object.hasOwn(INTERPRETERS, extension) ? INTERPRETERS[extension] : [];
}

/**
 * What runs a script by its `#!` line: nothing more, where the file itself can be run, and else the program that the
 * line names. Undefined where there is no such line, or a sandbox allows neither.
 */
function namedInterpreter(filename: string, call: Call): readonly string[] | undefined {
  const canRun = (path: string): boolean => Boolean(unlessDenied(() => call.host.use(Processes).find(path, call.env)));
  const text = unlessDenied(() => decodeUtf8(call.host.files.readBytes(filename).subarray(0, LONGEST_FIRST_LINE)));
  const line = text === undefined ? undefined : /^#![ \t]*(\S+)[ \t]*(.*?)[ \t]*$/my.exec(text);
  if (line === null) return undefined;
  if (canRun(filename)) return [];
  return line && canRun(line[1]) ? line.slice(1).filter(Boolean) : undefined;
}
