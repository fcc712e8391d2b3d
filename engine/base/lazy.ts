// Start-up is the price of a shell, so most modules load at first use. The engine is synchronous, which rules out
// `import()`. The platform supplies a synchronous way to load them, and the built package a faster one.

/**
 * The type of each module that loads at first use, by its path from the project's root. It is empty here because this
 * folder may know no other: `deno task index` writes the entries into engine/lazy_parts.ts.
 */
// deno-lint-ignore no-empty-interface
export interface LazyParts {}

export type LazyPath = keyof LazyParts;

/** How a package finds its parts. Paths are from the project's root. */
export interface ModuleSource {
  /** The URL of the folder that holds Nutshell's own files. It is text, because parsing a first URL slows a start. */
  readonly root: string;
  /** The URL of the script that starts the shell, for a process that needs another. */
  readonly main: string;
  load(path: string): unknown;
  /** A command's declaration without its code, where the package has that apart. */
  outlineOf?(path: string): unknown;
  /** The script that a worker starts with, so as to run the module at `path`. */
  workerScript(path: string): URL;
}

let source: ModuleSource | undefined;

export function useModuleSource(replacement: ModuleSource): void {
  source = replacement;
}

export function moduleSource(): ModuleSource {
  if (!source) throw new Error("Import engine/platform/mod.ts first: it supplies the loading of modules.");
  return source;
}

/**
 * A module that loads when the result is first called: `const table = lazy("engine/render/table/draw.ts")`.
 * `path` must be a literal, for `deno task index` to find it.
 */
export function lazy<Path extends LazyPath>(path: Path): () => LazyParts[Path] {
  let module: LazyParts[Path] | undefined;
  return () => module ??= moduleSource().load(path) as LazyParts[Path];
}

/** Marks the literal path of a module that is loaded elsewhere, as on another thread, so that it enters the table. */
export function lazyPath<Path extends LazyPath>(path: Path): Path {
  return path;
}
