// The flag with which `to yaml` and `to kdl` deal with a value that cannot be read back.
import type { Call } from "../../engine/runtime/mod.ts";
import { incompatibleParameters } from "../../engine/values/mod.ts";

export const NON_ROUNDTRIP_MODES = ["error", "null", "lossy"] as const;
export const NON_ROUNDTRIP_FLAG = [
  "string",
  "What a closure becomes: an error, null, or with lossy its source text.",
] as const;

export type NonRoundtrip = typeof NON_ROUNDTRIP_MODES[number];

export function nonRoundtripMode(flags: { serialize: boolean; nonRoundtrip?: string }, call: Call): NonRoundtrip {
  const given = flags.nonRoundtrip ?? (flags.serialize ? "lossy" : "error");
  const mode = NON_ROUNDTRIP_MODES.find((name) => name === given);
  if (!mode) throw incompatibleParameters("expected error, null or lossy", call.spanOf("nonRoundtrip"));
  if (flags.serialize && mode !== "lossy") {
    throw incompatibleParameters("--serialize means lossy", call.spanOf("nonRoundtrip"));
  }
  return mode;
}
