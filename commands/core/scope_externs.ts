import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { localNames } from "./_local_names.ts";
import { visibleDecls } from "../../engine/introspection/mod.ts";

export default command({
  name: "scope externs",
  summary: "List the programs that `extern` has described.",
  io: [["nothing", "any"]],
  examples: [{ about: "List them", code: "extern tar [file]; scope externs | get name", gives: "[tar]" }],
  run: (_, __, call) =>
    visibleDecls(call.engine, localNames(call, "decls")).flatMap(({ name, id, decl }) =>
      decl.kind === "extern" ? Rec.of({ name, description: decl.signature.summary, decl_id: BigInt(id) }) : []
    ),
});
