// Commands that are not Nutshell's own: those that an embedder adds, and those that a plugin serves.
import type { AddedCommand } from "../analysis/mod.ts";
import type { Host } from "../host/mod.ts";
import {
  ByteStream,
  Carrier,
  isList,
  ListStream,
  locate,
  NuError,
  type Output,
  Rec,
  type Value,
  withMetadata,
} from "../values/mod.ts";
import type { Command } from "./command.ts";
import type { CommandSource } from "./engine_parts.ts";

const FAILED = "nuts::command::failed";

/** The commands that a module exports by default. */
export function commandsIn(host: Host, path: string): Command[] {
  let exported: unknown;
  try {
    exported = host.platform.installation.loadUserModule(path).default;
  } catch (thrown) {
    throw new NuError("nuts::command::not_loaded", `Cannot load ${path}: ${(thrown as Error).message}`);
  }
  const commands = [exported].flat() as (Command | undefined)[];
  if (commands.every((each) => typeof each?.name === "string" && Array.isArray(each.io))) return commands as Command[];
  throw new NuError(
    "nuts::command::not_loaded",
    `The default export of ${path} is not a command, or an array of them.`,
  );
}

/** Added commands take the place of built-in ones. Each thread loads a module when it first needs one. */
export function withAddedCommands(host: Host, builtins: CommandSource, added: readonly AddedCommand[]): CommandSource {
  const paths = new Map(added.map(({ name, path }) => [name, path]));
  const loaded = new Map<string, Command>();
  const load = (name: string): Command =>
    supervised(commandsIn(host, paths.get(name)!).findLast((each) => each.name === name)!);
  return {
    has: (name) => paths.has(name) || builtins.has(name),
    names: () => new Set([...builtins.names(), ...paths.keys()]),
    categoryOf: (name) => paths.has(name) ? "default" : builtins.categoryOf(name),
    outlineOf: (name) => paths.has(name) ? loaded.getOrInsertComputed(name, load) : builtins.outlineOf(name),
    load: (name) => paths.has(name) ? loaded.getOrInsertComputed(name, load) : builtins.load(name),
  };
}

/** The command, with its exceptions and its invalid results reported as its own faults, and not as Nutshell's. */
export function supervised(command: Command): Command {
  const blaming = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (thrown) {
      const error = typeof thrown === "string" ? new Error(thrown) : thrown;
      const located = locate(error, undefined);
      if (!(located instanceof NuError) || located.code !== "nuts::internal") throw located;
      throw new NuError(FAILED, located.labels[0].text, { label: `\`${command.name}\` failed` });
    }
  };
  function* watched<Item>(source: Iterable<Item>, check: (item: Item) => Item): Generator<Item> {
    const items = source[Symbol.iterator]();
    try {
      for (let step; !(step = blaming(() => items.next())).done;) yield blaming(() => check(step!.value));
    } finally {
      items.return?.();
    }
  }
  const checked = (output: Output, input: unknown): Output => {
    if (output === input) return output;
    if (!(output instanceof Carrier)) return checkedValue(output ?? null);
    if (output instanceof ListStream) {
      return withMetadata(new ListStream(watched(output, checkedValue)), output.metadata);
    }
    return output instanceof ByteStream ? new ByteStream(watched(output, checkedChunk), output.type) : output;
  };
  const { run } = command;
  return { ...command, run: run && ((args, input, call) => blaming(() => checked(run(args, input, call), input))) };
}

function checkedValue(value: Value): Value {
  if (isList(value)) value.forEach(checkedValue);
  else if (value instanceof Rec) value.values.forEach(checkedValue);
  else if (value instanceof Promise) throw new TypeError("A command must be synchronous, but it gave a promise.");
  else if (!isLeaf(value)) throw new TypeError("It gave something that is no Nu value. Make a record with Rec.of.");
  return value;
}

function isLeaf(value: Value): boolean {
  if (typeof value !== "object") return ["string", "bigint", "number", "boolean"].includes(typeof value);
  return value === null || value instanceof Uint8Array || ("kind" in value && !Object.hasOwn(value, "kind"));
}

function checkedChunk(chunk: Uint8Array): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  throw new TypeError("The chunks of a ByteStream must be Uint8Arrays.");
}
