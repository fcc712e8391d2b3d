// The limits that every data format shares.
import { type NuError, shellError } from "./error.ts";

/** Lists and records, one inside the other. */
export const MAX_DATA_DEPTH = 1000;

export function tooDeep(format: string): NuError {
  return shellError("error", `The ${format} is nested too deeply.`, {
    label: `it passes the limit of ${MAX_DATA_DEPTH} levels`,
  });
}
