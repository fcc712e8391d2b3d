// `deno install mod.ts` leaves out Deno's permissions and the project's deno.json unless it is told otherwise.
import { type LazyParts, type LazyPath, lazyPath } from "../../base/mod.ts";
import { reasonAgainstLibc } from "../libc_choice.ts";
import { hasLibc } from "../posix/libc.ts";
import { replaceProcess } from "../posix/spawn.ts";
import { ENGINE_MARK } from "./launch_variables.ts";
import { cachedLauncher, withoutLauncher } from "./launcher.ts";
import { importAhead } from "./source_modules.ts";

const PERMISSIONS = ["read", "write", "net", "env", "run", "sys", "ffi"] as const;

/** Any name that only deno.json's `imports` can resolve. */
const MAPPED_NAME = "js-yaml";

const NEEDS_PERMISSIONS =
  `Nutshell needs all of Deno's permissions: it is a shell, and has a sandbox of its own for scripts.
Install it again from its folder, with \`deno task install\` or \`deno install -g -A -n nuts mod.ts\`.`;

/**
 * Loads the module at `path`, once Deno has been started in a way that the source can run under. Loading comes last
 * because it takes most of the time, and a restart would waste it.
 */
export async function loadFromSource<Path extends LazyPath>(path: Path): Promise<LazyParts[Path]> {
  if (Deno.permissions.querySync({ name: "env", variable: ENGINE_MARK }).state !== "granted") {
    console.error(NEEDS_PERMISSIONS);
    Deno.exit(1);
  }
  try {
    import.meta.resolve(MAPPED_NAME);
  } catch {
    // The launcher grants everything, so it must not be a way out of narrower permissions.
    if (PERMISSIONS.every((name) => Deno.permissions.querySync({ name }).state === "granted")) restartWithConfig();
  }
  // Every start calls on these to name its process.
  const naming = reasonAgainstLibc() === undefined
    ? [lazyPath("engine/platform/posix/services.ts"), lazyPath("engine/platform/posix/process_name.ts")]
    : [];
  return (await Promise.all([importAhead(path), ...naming.map(importAhead)]))[0];
}

/** It must not wait for anything. Deno would then cache code for this process's V8 flags, in place of the launcher's. */
function restartWithConfig(): never {
  const variables = Deno.env.toObject();
  const env = Object.entries(variables).map((entry) => entry.join("="));
  const command = { path: cachedLauncher(variables), args: Deno.args, env, cwd: "." };
  if (reasonAgainstLibc() === undefined && hasLibc()) replaceProcess(command);
  // This process has to stay and wait, and Ctrl-C is not meant for it.
  Deno.addSignalListener("SIGINT", () => {});
  const { path, args } = withoutLauncher(command);
  const streams = { stdin: "inherit", stdout: "inherit", stderr: "inherit" } as const;
  return Deno.exit(new Deno.Command(path, { args: [...args], ...streams }).outputSync().code);
}
