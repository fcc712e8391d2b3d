// The only part of the sandbox that every start of the shell loads.
import type { Platform } from "../host/mod.ts";
import { ENGINE_MARK } from "../platform/portable/launch_variables.ts";

const SWITCH =
  /^--(sandbox|learn|ask|dry-run|trust-programs|permission-set|(allow|deny)-(read|write|net|run|env|sys))$/;
const WITH_VALUE = /^--(timeout|max-memory|audit)$/;

/** Whether a flag, such as `--allow-read`, is the sandbox's. A value after `=` is ignored. */
export function isSandboxFlag(flag: string): boolean {
  if (!flag.startsWith("--")) return false;
  const name = flag.split("=", 1)[0];
  return SWITCH.test(name) || WITH_VALUE.test(name);
}

/** Whether a sandbox flag takes the next word as its value. As in Deno, a grant's list only follows `=`. */
export function takesNextWord(flag: string): boolean {
  return WITH_VALUE.test(flag);
}

/** Whether this process is the one that runs a sandbox's script. */
export function isSandboxEngine({ process }: Platform): boolean {
  return process.variable(ENGINE_MARK) !== undefined;
}
