// Every start reads the plugin registry, and loading Node's zlib to unpack it would double a short start's time. So an
// unpacked copy is kept in the cache folder. The packed bytes lie beside it in the same file, and show whether the copy
// is still that of the registry:
//
//     the length of the packed bytes | the length of the unpacked ones | the packed bytes | the unpacked ones
import { concatBytes, lazy } from "../base/mod.ts";
import { type Host, orNothing } from "../host/mod.ts";

const writing = lazy("engine/plugins/registry_writing.ts");

const HEADER_BYTES = 8;

export class RegistryCache {
  /** Undefined where nothing may be kept, as in a sandbox. */
  path: string | undefined;

  constructor(private readonly host: Host) {}

  unpack(packed: Uint8Array): Uint8Array {
    const { host, path } = this;
    const copy = path === undefined ? undefined : orNothing(() => copyIn(host.files.readBytes(path), packed));
    if (copy) return copy;
    const unpacked = host.platform.compression().unpackBrotli(packed);
    const header = new Uint8Array(Uint32Array.of(packed.length, unpacked.length).buffer);
    // A cache that cannot be written costs only time.
    if (path !== undefined) {
      orNothing(() => writing().writeWithFolders(path, concatBytes([header, packed, unpacked]), host));
    }
    return unpacked;
  }
}

function copyIn(cache: Uint8Array, packed: Uint8Array): Uint8Array | undefined {
  const start = HEADER_BYTES + packed.length;
  if (cache.length < start) return undefined;
  const [packedLength, unpackedLength] = new Uint32Array(cache.slice(0, HEADER_BYTES).buffer);
  if (packedLength !== packed.length || start + unpackedLength !== cache.length) return undefined;
  for (let index = 0; index < packed.length; index++) {
    if (cache[HEADER_BYTES + index] !== packed[index]) return undefined;
  }
  return cache.subarray(start);
}
