// Runs inside the built package, where it stands in for `require`.
import { useModuleSource } from "../../engine/base/lazy.ts";
import { pathOfUrl } from "../../engine/base/paths.ts";
import { compileScript } from "./run_script.ts";

/** The thread that runs programs on the portable host. It needs nothing of the engine, so it has an entry of its own. */
export const PROGRAM_SERVER = "engine/platform/portable/programs/server.ts";

/** The name of the script that holds the module at `path`. */
export function partFile(path: string): string {
  return `${path.slice(0, -".ts".length).replaceAll("/", ".")}.js`;
}

/** See `command_outlines.ts`. */
export function outlineFile(path: string): string {
  return partFile(path).slice(0, -"js".length) + "json";
}

function workerEntry(path: string): string {
  if (path === PROGRAM_SERVER) return "programs.js";
  // A sandbox's engine may start no program. Nor may it write the code cache.
  return Deno.permissions.querySync({ name: "run" }).state === "granted" ? "worker.js" : "sandboxed_worker.js";
}

type PartFunction = (...args: unknown[]) => unknown;

/**
 * `inCore` gives the modules that the core holds, and `shared` the values that the parts import from it.
 * Gives the function that loads a module by its path.
 */
export function installLoader(
  root: string,
  inCore: Readonly<Record<string, () => unknown>>,
  shared: () => readonly unknown[],
): (path: string) => unknown {
  const loaded = new Map<string, unknown>();
  const folder = `${pathOfUrl(root)}parts/`;
  let core: readonly unknown[] | undefined;
  // See `carried_parts.ts`.
  const carried = new Map<string, PartFunction>();
  const carry = (copies: Readonly<Record<string, PartFunction>>): void => {
    for (const file in copies) if (!loaded.has(file)) carried.set(file, copies[file]);
  };
  const part = (file: string): unknown => {
    if (!loaded.has(file)) {
      loaded.set(file, (carried.get(file) ?? compileScript(folder + file))(core ??= shared(), part, carry));
    }
    return loaded.get(file);
  };
  const load = (path: string): unknown => inCore[path]?.() ?? part(partFile(path));
  const workerScript = (path: string): URL => new URL(workerEntry(path), root);
  const outlineOf = (path: string): unknown => JSON.parse(Deno.readTextFileSync(folder + outlineFile(path)));
  useModuleSource({ root, main: `${root}mod.js`, load, outlineOf, workerScript });
  return load;
}
