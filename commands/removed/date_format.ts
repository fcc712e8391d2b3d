import { command } from "../../engine/runtime/mod.ts";
import { shellError } from "../../engine/values/mod.ts";

export default command({
  name: "date format",
  summary: "Removed: use `format date`.",
  io: [["datetime", "string"], ["string", "string"]],
  optional: { pattern: ["string", "The pattern."] },
  flags: { list: ["switch", "List the specifiers.", "l"] },
  examples: [{ about: "Use its successor", code: "2031-07-09 | format date '%d.%m.'", gives: "'09.07.'" }],
  run() {
    throw shellError("removed_command", "`date format` has been removed.", { label: "use `format date`" });
  },
});
