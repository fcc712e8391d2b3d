import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

const OPTIONS = [
  ["example", false, "0.105.2", 0, "Does nothing."],
  ["dc-glob", false, "0.112.3", 18101, "Another matcher for globs."],
  ["reorder-cell-paths", true, "0.105.2", 16766, "A row's number may be applied before a column's name."],
  ["pipefail", true, "0.107.1", 16760, "A pipeline fails if any program in it fails."],
  ["enforce-runtime-annotations", true, "0.107.1", 16832, "A variable's declared type is checked as the code runs."],
  ["native-clip", false, "0.110.1", 17665, "Built-in commands for the clipboard."],
  ["cell-path-types", false, "0.111.1", 17683, "The type check follows cell paths."],
  ["background-completions", false, "0.115.0", 18839, "Completions are worked out while you go on typing."],
] as const;

export default command({
  name: "debug experimental-options",
  summary: "List Nushell's experimental options, and say which of them Nutshell behaves as if on.",
  details: "They cannot be switched.",
  io: [[
    "nothing",
    "table<identifier: string, enabled: bool, status: string, description: string, since: string, issue: string>",
  ]],
  examples: [{
    about: "Check for one",
    code: "debug experimental-options | where identifier == pipefail | get enabled",
    gives: "[true]",
  }],
  run: () =>
    OPTIONS.map(([identifier, enabled, since, ticket, description]) =>
      Rec.of({
        identifier,
        enabled,
        status: enabled ? "opt-out" : "opt-in",
        description,
        since,
        issue: `https://github.com/nushell/nushell/issues/${ticket}`,
      })
    ),
});
