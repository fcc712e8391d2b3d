// What help says about a command beyond its signature.
import type { Engine } from "../runtime/engine.ts";
import type { Env } from "../runtime/env.ts";
import { Frame } from "../runtime/frame.ts";
import { Outputs } from "../runtime/outputs.ts";
import type { Flag } from "../syntax/signature.ts";
import { signatureOf } from "../syntax/workspace.ts";
import { collect, Rec, type Value } from "../values/mod.ts";

export interface ShownExample {
  readonly about: string;
  readonly code: string;
  readonly result: Value;
}

export const HELP_FLAG: Flag = {
  name: "help",
  short: "h",
  shape: { kind: "bool" },
  description: "Display the help message for this command",
  isSwitch: true,
};

/** What `help`, `which` and `scope commands` call a kind of command. */
export function commandType(engine: Engine, id: number): string {
  const decl = engine.program.decls[id];
  if (decl.kind === "builtin") return engine.builtinFacts(decl.name).isKeyword ? "keyword" : "built-in";
  return decl.kind === "extern" ? "external" : decl.kind;
}

/** Whether `--help` works without being declared. */
export function hasImpliedHelp(engine: Engine, id: number): boolean {
  const { flags, takesUnknown } = signatureOf(engine, id);
  return (engine.program.decls[id].kind === "builtin" || !takesUnknown) && !flags.some(({ name }) => name === "help");
}

/** Older spellings work, but are not advertised. */
export function isListed(engine: Engine, id: number): boolean {
  return engine.program.decls[id].kind !== "builtin" || !engine.commandOf(id).isHidden;
}

export function examplesOf(engine: Engine, id: number, env: Env): ShownExample[] {
  const decl = engine.program.decls[id];
  if (decl.kind === "builtin") {
    return (engine.commandOf(id).examples ?? []).map(({ about, code, gives }) => (
      { about, code, result: gives === undefined ? null : valueOf(engine, gives, env) }
    ));
  }
  return decl.attributes.flatMap(({ name, value }) =>
    name === "example" && value instanceof Rec
      ? [{
        about: String(value.get("description")),
        code: String(value.get("example")),
        result: value.get("result") ?? null,
      }]
      : []
  );
}

/** Null where the user's own definitions have made the code invalid. */
function valueOf(engine: Engine, code: string, env: Env): Value {
  return engine.parseTentatively(
    code,
    ({ block, errors }) =>
      errors.length > 0
        ? null
        : collect(engine.code(block.id).run(new Frame(env, 0), [], undefined, Outputs.INHERIT.value)),
  );
}
