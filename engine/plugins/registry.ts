// Nushell's registry file: one MessagePack map, compressed with Brotli.
import type { PluginIdentity } from "../analysis/mod.ts";
import { type Host, ioError } from "../host/mod.ts";
import { MsgpackReader } from "../lib/formats/msgpack/mod.ts";
import { genericError, NuError, type Rec } from "../values/mod.ts";
import { asList, asRecord, asText, field, optionalField } from "./protocol/wire.ts";
import { RegistryCache } from "./registry_cache.ts";

export interface RegistryEntry extends PluginIdentity {
  /** As the file has it, so that what this version does not know of is written back unchanged. */
  readonly record: Rec;
}

export function entryOf(record: Rec): RegistryEntry {
  const [name, filename] = ["name", "filename"].map((key) => asText(field(record, key)));
  return { name, filename, shell: optionalField(record, "shell", asText), record };
}

export function readRegistry(path: string, host: Host): RegistryEntry[] {
  if (!host.files.tryStat(path)) throw ioError("file_not_found", "The plugin registry does not exist.", path);
  const bytes = host.files.readBytes(path);
  if (bytes.length === 0) return [];
  try {
    return asList(field(new MsgpackReader([host.use(RegistryCache).unpack(bytes)]).document(), "plugins"))
      .map(asRecord).map(entryOf);
  } catch (thrown) {
    if (!(thrown instanceof NuError)) throw thrown;
    throw genericError("The plugin registry is damaged.", path, undefined, "Remove it, and add the plugins again.");
  }
}
