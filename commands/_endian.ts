import type { Call } from "../engine/runtime/mod.ts";
import { typeMismatch } from "../engine/values/mod.ts";

export const ENDIAN_CHOICES = { endian: ["native", "little", "big"] };

/** Reads `--endian`. Every machine that Deno runs on is little-endian. */
export function isLittleEndian(name: string, call: Call): boolean {
  if (ENDIAN_CHOICES.endian.includes(name)) return name !== "big";
  throw typeMismatch("the byte order must be native, little or big", call.spanOf("endian"));
}
