import { Machine } from "../../engine/host/machine.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import { genericError } from "../../engine/values/mod.ts";

/** The machine, for a command that reads what only Linux offers. */
export function linuxMachine(call: Call): Machine {
  const machine = call.host.use(Machine);
  if (machine.os === "linux") return machine;
  throw genericError("This command needs Linux.", "it reads /proc and /sys");
}
