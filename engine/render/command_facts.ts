// What help says about a command beyond its signature.
import { expressionsOf, type Flag, foldedValue, type Parameter, type Signature, signatureOf } from "../analysis/mod.ts";
import type { Engine } from "../runtime/mod.ts";
import { Rec, type Value } from "../values/mod.ts";

export interface ShownExample {
  readonly about: string;
  readonly code: string;
  readonly result: Value;
}

const OTHER_ARGUMENTS: Parameter = {
  name: "args",
  shape: { kind: "custom", name: "external-argument" },
  description: "Any further arguments.",
};

const HELP_FLAG: Flag = {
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

/** The signature with what it leaves unsaid: `--help`, a program's other arguments, the name of a module's `main`. */
export function fullSignature(engine: Engine, id: number): Signature {
  const signature = signatureOf(engine, id);
  const { name, flags, rest, takesUnknown } = signature;
  const { kind } = engine.program.decls[id];
  const addsHelp = (kind === "builtin" || !takesUnknown) && !flags.some((flag) => flag.name === "help");
  const passesOn = takesUnknown && kind !== "builtin" && (rest ? rest.shape.kind === "any" : kind === "extern");
  return {
    ...signature,
    name: name === "main" ? engine.program.modules.find(({ main }) => main === id)?.name ?? name : name,
    flags: addsHelp ? [...flags, HELP_FLAG] : flags,
    rest: passesOn ? { ...rest ?? OTHER_ARGUMENTS, shape: OTHER_ARGUMENTS.shape } : rest,
  };
}

/** Older spellings work, but are not advertised. */
export function isListed(engine: Engine, id: number): boolean {
  const decl = engine.program.decls[id];
  return decl.kind !== "builtin" || !engine.commands.outlineOf(decl.name).isHidden;
}

export function examplesOf(engine: Engine, id: number): ShownExample[] {
  const decl = engine.program.decls[id];
  if (decl.kind === "builtin") {
    return (engine.commandOf(id).examples ?? []).map(({ about, code, gives }) => (
      { about, code, result: gives === undefined ? null : valueOf(engine, gives) }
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

/** Null unless the code is a plain literal: listing the commands must run nothing. */
function valueOf(engine: Engine, code: string): Value {
  return engine.parseTentatively(code, ({ block, errors }) => {
    const [expression, ...more] = expressionsOf(block);
    return errors.length > 0 || more.length > 0 ? null : foldedValue(engine.program, expression) ?? null;
  });
}
