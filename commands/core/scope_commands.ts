import { isListed } from "../../engine/render/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { localNames } from "./_local_names.ts";
import { commandRow, visibleDecls } from "../../engine/introspection/mod.ts";

export default command({
  name: "scope commands",
  summary: "List the commands in scope, with their signatures.",
  io: [["nothing", "list<any>"]],
  examples: [{
    about: "List your own",
    code: "def sow [] {}; scope commands | where type == custom | get name",
    gives: "[sow]",
  }],
  run: (_, __, call) =>
    visibleDecls(call.engine, localNames(call, "decls")).filter((named) =>
      named.decl.kind !== "alias" && isListed(call.engine, named.id)
    )
      .map((named) => commandRow(call.engine, named)),
});
