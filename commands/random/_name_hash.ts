// Apart from `random uuid`, because `node:crypto` is slow to load and the usual versions do not need it.
import { createHash } from "node:crypto";

/** In hex. */
export function nameHash(algorithm: "md5" | "sha1", namespace: Uint8Array, name: string): string {
  return createHash(algorithm).update(namespace).update(name).digest("hex");
}
