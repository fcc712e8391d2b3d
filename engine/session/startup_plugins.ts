import { lazy } from "../base/mod.ts";
import { orNothing } from "../host/mod.ts";
import { PATH_LIST_SEPARATOR } from "./options.ts";
import type { Session } from "./session.ts";

const registries = lazy("engine/plugins/from_registry.ts");
const files = lazy("engine/plugins/from_files.ts");
const grants = lazy("engine/sandbox/grants.ts");

/** Declares the commands of the registry's plugins, and of those that `--plugins` names. */
export function loadPlugins({ engine, options, host, places: { pluginFile, cacheFolder } }: Session): void {
  engine.hasRegistry = !options["no-config-file"];
  // In a sandbox, look for the registry only if it is named or granted. Otherwise the audit would record a denial that
  // the script did not cause.
  const mayLook = !host.guard.grants || options["plugin-config"] !== undefined ||
    (!host.guard.isRehearsal && grants().allows(host.guard.grants, "read", pluginFile));
  if (engine.hasRegistry && mayLook && orNothing(() => host.files.tryStat(pluginFile))) {
    registries().loadRegistry(engine, pluginFile, cacheFolder);
  }
  if (options.plugins !== undefined) files().loadPluginFiles(engine, options.plugins.split(PATH_LIST_SEPARATOR));
}
