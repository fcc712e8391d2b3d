// A variable of `$env` may hold a draft, so that `$env.LOG ++= [$line]` in a loop copies nothing.
import type { Guard } from "../../host/mod.ts";
import type { Held, Member } from "../../values/mod.ts";
import type { Env } from "../env.ts";
import type { Frame } from "../frame.ts";
import { CellEditor } from "./cells.ts";

/** Setting one of these does more than store a value. */
const SPECIAL = /^(config|env_conversions)$/i;

export function isOrdinaryVariable(name: string): boolean {
  return !SPECIAL.test(name);
}

/** Undefined where it is missing, or a sandbox has anything to say about it. */
export function heldVariable(env: Env, name: string, guard: Guard): Held | undefined {
  const own = env.held(name);
  return own !== undefined && guard.readVariable?.(name, true) === undefined ? own : undefined;
}

/** Makes the function that assigns to one cell path of `$env`. That gives undefined where it declines. */
export function variableSetter(members: readonly Member[]): (frame: Frame, value: Held) => true | undefined {
  const [name, editor] = [members[0].key as string, new CellEditor("upsert")];
  return (frame, value) => {
    const whole = members.length === 1
      ? value
      : editor.editAlong(frame.env.held(name) ?? null, undefined, undefined, members, 1, value);
    if (whole === undefined) return undefined;
    frame.env = frame.env.with(name, whole);
    return true;
  };
}
