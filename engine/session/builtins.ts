import { COMMAND_FILES } from "../../commands/index.ts";
import { moduleSource } from "../base/mod.ts";
import type { Command } from "../runtime/command.ts";
import type { CommandSource } from "../runtime/mod.ts";

/** About this many searches of the index cost as much as making a map of it. A short script needs fewer. */
const MOST_SEARCHES = 100;

const loaded = new Map<string, Command>();
const outlines = new Map<string, Command | undefined>();
let files: ReadonlyMap<string, string> | undefined;
let searches = 0;

/** Each command's file in `commands/`, by its name. */
export function commandFiles(): ReadonlyMap<string, string> {
  return files ??= new Map(COMMAND_FILES.trim().split("\n").map((line) => line.split("=") as [string, string]));
}

function fileOf(name: string): string | undefined {
  if (files || ++searches > MOST_SEARCHES || name.includes("=")) return commandFiles().get(name);
  const start = COMMAND_FILES.indexOf(`\n${name}=`) + 1;
  return start > 0 ? COMMAND_FILES.slice(start + name.length + 1, COMMAND_FILES.indexOf("\n", start)) : undefined;
}

function readOutline(name: string): Command | undefined {
  return moduleSource().outlineOf?.(`commands/${fileOf(name)}`) as Command | null | undefined ?? undefined;
}

/** The commands of `commands/`, each loaded at its first use. */
export const BUILTINS: CommandSource = {
  has: (name) => fileOf(name) !== undefined,
  names: () => commandFiles().keys(),
  categoryOf: (name) => fileOf(name)!.split("/")[0],
  outlineOf: (name) => loaded.get(name) ?? outlines.getOrInsertComputed(name, readOutline) ?? BUILTINS.load(name),
  load(name: string): Command {
    let command = loaded.get(name);
    if (!command) {
      command = (moduleSource().load(`commands/${fileOf(name)}`) as { default: Command }).default;
      loaded.set(name, command);
    }
    return command;
  },
};
