// Runs inside the built package, where the launcher starts it for a command line that seems to have a sandbox flag.
// A supervisor needs nothing of the engine, and loading that would add a third to its start-up.
import { moduleSource, useModuleSource } from "../../engine/base/lazy.ts";
import { pathOfUrl } from "../../engine/base/paths.ts";
import { superviseShell } from "../../engine/cli/supervising.ts";
import { ENGINE_MARK } from "../../engine/platform/portable/launch_variables.ts";
import { PORTABLE } from "../../engine/platform/portable/platform.ts";
import { isLibcInUse } from "../../engine/platform/posix/in_use.ts";
import { type Options, parseOptions } from "../../engine/session/options.ts";
import { compileScript } from "./run_script.ts";

const root = import.meta.url;

function sandboxedOptions(): Options | undefined {
  try {
    const options = parseOptions(Deno.args);
    // These load further parts, which only the shell proper can do.
    const isPlain = !options.mcp &&
      options.sandbox?.every(([name]) => !["--learn", "--ask", "--dry-run"].includes(name));
    return isPlain && Deno.env.get(ENGINE_MARK) === undefined ? options : undefined;
  } catch {
    // The shell proper reports the mistake.
    return undefined;
  }
}

/** The engine can read the code cache but may not write it, so the supervisor fills it while the engine starts. */
function fillCache(files: readonly string[]): void {
  for (const file of files) compileScript(`${pathOfUrl(root)}parts/${file}`);
}

/** Returns only if there is no sandbox to supervise. `cached` are the parts that most scripts need. */
export function superviseIfAsked(cached: readonly string[]): void {
  useModuleSource({ ...moduleSource(), root, main: `${root}mod.js` });
  const options = sandboxedOptions();
  // The portable supervisor needs a thread of its own, which only the whole package can start.
  if (options && isLibcInUse()) PORTABLE.process.exit(superviseShell(PORTABLE, options, () => fillCache(cached)));
}
