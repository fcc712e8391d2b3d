// Changing the plugin registry. A start only reads it, and does not load this file.
import { FileChanges } from "../host/file_changes.ts";
import type { Host } from "../host/mod.ts";
import { SafeWrites } from "../host/safe_writes.ts";
import { writeMsgpack } from "../lib/formats/msgpack/mod.ts";
import { compareStrings, NU_VERSION, parentOf, Rec } from "../values/mod.ts";
import { readRegistry, type RegistryEntry } from "./registry.ts";

/** A file that does not exist yet counts as empty. */
export function changeRegistry(path: string, host: Host, change: (entries: RegistryEntry[]) => RegistryEntry[]): void {
  const exists = host.files.tryStat(path) !== undefined;
  const entries = change(exists ? readRegistry(path, host) : []).sort((a, b) => compareStrings(a.name, b.name));
  const content = Rec.of({ nushell_version: NU_VERSION, plugins: entries.map(({ record }) => record) });
  writeWithFolders(path, host.platform.compression().packBrotli(writeMsgpack(content)), host);
}

/** Outside a sandbox, it makes the folders that are missing. */
export function writeWithFolders(path: string, bytes: Uint8Array, host: Host): void {
  if (!host.guard.isSandboxed) makeFolders(parentOf(path), host);
  host.use(SafeWrites).writeWhole(path, bytes);
}

function makeFolders(path: string, host: Host): void {
  if (host.files.tryStat(path)) return;
  makeFolders(parentOf(path), host);
  host.use(FileChanges).createFolder(path);
}
