// Nushell's plugin protocol, from both sides: calling a plugin's commands from this shell, and (in serve/) being a
// plugin. docs/plugins.md is the user's view.
export { askForCommands } from "./ask_for_commands.ts";
export { tryDescription } from "./describe.ts";
export { meantBy, ownRegistry, pluginFolders } from "./from_registry.ts";
export { findPluginFile, launchOf, pluginName } from "./launch.ts";
export { Plugins } from "./plugins.ts";
export { readRegistry, type RegistryEntry } from "./registry.ts";
export { changeRegistry } from "./registry_writing.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as fromFilesModule from "./from_files.ts";
export type * as fromRegistryModule from "./from_registry.ts";
export type * as pluginsModule from "./plugins.ts";
export type * as runCommandModule from "./run_command.ts";
export type * as serveServerModule from "./serve/server.ts";
export type * as suggestionsModule from "./suggestions.ts";
