// Runs inside the built package, where it stands in for `require`.
import { useModuleSource } from "../../engine/base/lazy.ts";
import { pathOfUrl } from "../../engine/base/paths.ts";
import { compileScript } from "./run_script.ts";

/** The thread that runs programs on the portable host. It needs nothing of the engine, so it has an entry of its own. */
export const PROGRAM_SERVER = "engine/platform/portable/programs/server.ts";

/**
 * `inCore` gives the modules that the core holds, and `shared` the values that the parts import from it.
 * `packed` are the modules that come in a pack with others (see `packs.ts`). Gives the function that loads a module by its path.
 */
export function installLoader(
  root: string,
  inCore: Readonly<Record<string, () => unknown>>,
  shared: () => readonly unknown[],
  packed: readonly string[],
): (path: string) => unknown {
  const loaded = new Map<string, unknown>();
  const folder = `${pathOfUrl(root)}parts/`;
  let core: readonly unknown[] | undefined;
  const unpacked: Record<string, (...args: unknown[]) => unknown> = {};
  const part = (file: string): unknown => {
    if (!loaded.has(file)) loaded.set(file, (unpacked[file] ?? compileScript(folder + file))(core ??= shared(), part));
    return loaded.get(file);
  };
  const load = (path: string): unknown => {
    const file = `${path.slice(0, -3).replaceAll("/", ".")}.js`;
    if (packed.includes(path) && !loaded.has(file)) Object.assign(unpacked, compileScript(`${folder}pack.${file}`)());
    return inCore[path]?.() ?? part(file);
  };
  const workerScript = (path: string): URL => new URL(path === PROGRAM_SERVER ? "programs.js" : "worker.js", root);
  useModuleSource({ root, main: `${root}mod.js`, load, workerScript });
  return load;
}
