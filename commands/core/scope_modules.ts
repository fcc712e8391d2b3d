import { visibleNames } from "../../engine/analysis/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { compareStrings } from "../../engine/values/mod.ts";
import { localNames } from "./_local_names.ts";
import { moduleRow } from "../../engine/introspection/mod.ts";

export default command({
  name: "scope modules",
  summary: "List the modules in scope, with their exports.",
  io: [["nothing", "any"]],
  examples: [{
    about: "List a module's commands",
    code: "module shed { export def saw [] {} }; scope modules | where name == shed | get 0.commands.name",
    gives: "[saw]",
  }],
  run: (_, __, call) =>
    [...new Map([...visibleNames(call.engine.scope, "modules"), ...localNames(call, "modules")])].sort(([a], [b]) =>
      compareStrings(a, b)
    )
      .map(([name, id]) => moduleRow(call.engine, name, id)),
});
