// An engine needs some things that are built on top of it: the commands, the compiler, reports, help and plugins.
// The runtime may not import those, so it says here what it needs, and engine/session/standard_parts.ts supplies it.
import type { PluginDecl, PluginRequest } from "../analysis/mod.ts";
import type { LazyPath, NuError } from "../values/mod.ts";
import type { Command } from "./command.ts";
import type { Compiler } from "./compiling.ts";
import type { Engine } from "./engine.ts";
import type { Env } from "./env.ts";

/** The built-in commands, by name. */
export interface CommandSource {
  has(name: string): boolean;
  names(): Iterable<string>;
  load(name: string): Command;
  /** As `load`, but the result may lack its functions and examples, which is quicker. */
  outlineOf(name: string): Command;
  categoryOf(name: string): string;
}

export type Severity = "error" | "warning";

/** These hold no state, so that all engines can share one set. */
export interface EngineParts {
  readonly commands: CommandSource;
  readonly compiler: Compiler;
  /** The module that another thread starts with, so as to make an engine with these same parts. */
  readonly workerModule: LazyPath;
  /** The report of an error as the user's configuration styles it, ending in a line break. */
  report(engine: Engine, error: NuError, env: Env, severity: Severity): string;
  /** What `--help` shows for a command. */
  helpPage(engine: Engine, decl: number, env: Env): string;
  /** A command that passes its calls on to a plugin. */
  pluginCommand(declared: PluginDecl, decl: number): Command;
  /** Declares the commands of a plugin that is in a registry. */
  usePlugin(engine: Engine, request: PluginRequest): void;
}
