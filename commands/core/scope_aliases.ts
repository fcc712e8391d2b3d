import { command } from "../../engine/runtime/mod.ts";
import { sourceText } from "../../engine/syntax/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { localNames } from "./_local_names.ts";
import { visibleDecls } from "../../engine/introspection/mod.ts";

export default command({
  name: "scope aliases",
  summary: "List the aliases in scope.",
  io: [["nothing", "any"]],
  examples: [{
    about: "See an expansion",
    code: "alias top = first 2; scope aliases | get expansion",
    gives: '["first 2"]',
  }],
  run: (_, __, call) =>
    visibleDecls(call.engine, localNames(call, "decls")).flatMap(({ name, id, decl }) =>
      decl.kind !== "alias" ? [] : Rec.of({
        name,
        expansion: sourceText(call.engine.program.files, decl.expansion.span),
        description: decl.signature.summary,
        decl_id: BigInt(id),
        aliased_decl_id: decl.expansion.kind === "call" ? BigInt(decl.expansion.decl) : null,
      })
    ),
});
