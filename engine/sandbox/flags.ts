// The only part of the sandbox that every start of the shell loads.

/** The variable that tells a Deno process that it is a sandbox's engine. */
export const ENGINE_MARK = "NUTS_SANDBOX";

const SWITCH = /^--(sandbox|trust-programs|permission-set|(allow|deny)-(read|write|net|run|env|sys))$/;
const WITH_VALUE = /^--(timeout|max-memory|audit)$/;

/** Whether a flag, such as `--allow-read`, is the sandbox's. A value after `=` is ignored. */
export function isSandboxFlag(flag: string): boolean {
  const name = flag.split("=", 1)[0];
  return SWITCH.test(name) || WITH_VALUE.test(name);
}

/** Whether a sandbox flag takes the next word as its value. As in Deno, a grant's list only follows `=`. */
export function takesNextWord(flag: string): boolean {
  return WITH_VALUE.test(flag);
}
