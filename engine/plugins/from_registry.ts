// Loading plugins from a registry: at start-up, and by `plugin use`. Neither starts a process.
import { findVariable, type PluginIdentity, type PluginRequest } from "../analysis/mod.ts";
import { unlessDenied } from "../host/mod.ts";
import type { Engine } from "../runtime/mod.ts";
import { syntaxError } from "../syntax/mod.ts";
import { expandPath, isList, joinPath, NuError, parentOf, type Value } from "../values/mod.ts";
import { declarePlugin } from "./describe.ts";
import { readRegistry } from "./registry.ts";
import { RegistryCache } from "./registry_cache.ts";

/** What cannot be read is reported, and the shell starts without it. */
export function loadRegistry(engine: Engine, path: string, cacheFolder: string): void {
  const { host } = engine;
  if (!host.guard.isSandboxed) host.use(RegistryCache).path = joinPath(cacheFolder, "nutshell-plugins.cache");
  const reporting = (step: () => void): void => {
    try {
      step();
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      engine.report(thrown, engine.frame.env);
    }
  };
  reporting(() => readRegistry(path, host).forEach((entry) => reporting(() => declarePlugin(engine, entry))));
}

/** Undefined for a shell that was started with `-n`. */
export function ownRegistry(engine: Engine): string | undefined {
  return engine.hasRegistry ? engine.nu.get("plugin-path") as string : undefined;
}

/** The folders of `NU_PLUGIN_DIRS`: those of the constant, and then those of the variable. */
export function pluginFolders(engine: Engine, variable: Value | undefined): string[] {
  const constant = engine.program.variables[findVariable(engine.scope, "NU_PLUGIN_DIRS") ?? -1]?.constant;
  return [constant, variable].flatMap((folders) => isList(folders) ? folders : []).filter((folder) =>
    typeof folder === "string"
  );
}

/** A test of whether a plugin is the one meant by `written`, which is its name or its file. */
export function meantBy(written: string, engine: Engine, cwd: string): (plugin: PluginIdentity) => boolean {
  const { files } = engine.host;
  const paths = [cwd, ...pluginFolders(engine, engine.envVariable("NU_PLUGIN_DIRS"))].map((folder) => {
    const path = expandPath(written, expandPath(folder, cwd, engine.home), engine.home);
    return written.includes("nu_plugin_") && unlessDenied(() => files.tryStat(path)) ? files.realPath(path) : path;
  });
  return ({ name, filename }) => name === written || paths.includes(filename);
}

/** The work of `plugin use`. A registry that is named is looked for beside the code that names it, and then here. */
export function usePlugin(engine: Engine, { name, nameSpan, registry, registrySpan, askedFrom }: PluginRequest): void {
  const { cwd } = engine.frame.env;
  const folders = askedFrom === undefined ? [cwd] : [parentOf(askedFrom), cwd];
  const places = registry === undefined
    ? [ownRegistry(engine)]
    : folders.map((folder) => expandPath(registry, folder, engine.home));
  if (places[0] === undefined) {
    throw syntaxError("error", "This shell has no plugin registry.", registrySpan, "name one with --plugin-config");
  }
  const path = places.find((place) => engine.host.files.tryStat(place!));
  if (path === undefined) {
    throw syntaxError("file_not_found", "The plugin registry does not exist.", registrySpan, places[0]);
  }
  const entry = readRegistry(path, engine.host).find(meantBy(name, engine, cwd));
  if (entry) return declarePlugin(engine, entry);
  const help = "It must be there before this code is parsed: run `plugin add` first, on a line of its own.";
  throw syntaxError("plugin_not_found", `The registry has no plugin \`${name}\`.`, nameSpan, "not found", help);
}
