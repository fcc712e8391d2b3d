/**
 * Nutshell: the Nu language on Deno. Run directly, this module starts the shell. Imported, it starts nothing, and gives
 * {@linkcode Shell} to run Nu code from a program, {@linkcode command} to write a command, and {@linkcode servePlugin}
 * to make commands into a plugin.
 * @module
 */
import "./engine/platform/portable/deno_version.ts";
import { lazyPath } from "./engine/base/mod.ts";
import { loadFromSource } from "./engine/platform/portable/from_source.ts";
import type {} from "./engine/lazy_parts.ts";

export * from "./engine/embedding/api/mod.ts";

// The engine cannot load a user's module while this one is still running, so there is no `await`.
if (import.meta.main) loadFromSource(lazyPath("engine/cli/mod.ts")).then(({ main }) => main());
