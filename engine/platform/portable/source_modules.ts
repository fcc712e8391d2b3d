// How a shell that runs from its source loads a module at first use: through `require`, which is synchronous.
// Importing this file puts that in place. The built package replaces it with a faster loader (scripts/build/loader.ts).
import { type LazyParts, type LazyPath, useModuleSource } from "../../base/mod.ts";

const root = import.meta.url.slice(0, import.meta.url.lastIndexOf("engine/platform/"));
const main = `${root}mod.ts`;
const imported = new Map<string, unknown>();
let require: ((path: string) => unknown) | undefined;

useModuleSource({
  root,
  main,
  load(path: string): unknown {
    if (imported.has(path)) return imported.get(path);
    require ??= process.getBuiltinModule("node:module").createRequire(main);
    return require(`./${path}`);
  },
  workerScript: (path) => new URL(path, root),
});

/** Loads a module ahead of its first use. The first `require` loads much of Node, which this may save. */
export async function importAhead<Path extends LazyPath>(path: Path): Promise<LazyParts[Path]> {
  const module = await import(root + path);
  imported.set(path, module);
  return module;
}
