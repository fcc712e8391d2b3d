// The rows of `scope commands` and its kin, which `help` reads too.
import { type Attribute, type Decl, type Parameter, shapeText, type Signature, signatureOf } from "../analysis/mod.ts";
import { commandType, examplesOf, fullSignature } from "../render/mod.ts";
import type { Engine } from "../runtime/mod.ts";
import {
  compareStrings,
  LateRec,
  type List,
  Rec,
  Shape,
  type Type,
  TYPES,
  typeText,
  type Value,
} from "../values/mod.ts";

export interface NamedDecl {
  readonly name: string;
  readonly id: number;
  readonly decl: Decl;
}

/** The commands at the top level, and the `local` ones that may shadow them, by name. */
export function visibleDecls(engine: Engine, local: ReadonlyMap<string, number> = new Map()): NamedDecl[] {
  return [...new Set([...engine.commandNames(), ...local.keys()])].sort(compareStrings).map((name) => {
    const id = local.get(name) ?? engine.findDecl(name)!;
    return { name, id, decl: engine.program.decls[id] };
  });
}

const COMMAND_COLUMNS = Shape.of(
  "name category signatures description examples attributes type is_sub is_const creates_scope extra_description search_terms complete deprecation_info decl_id"
    .split(" "),
);

/** Scripts mostly want a few rows of hundreds, so each cell is made when it is first read. */
export function commandRow(engine: Engine, named: NamedDecl): Rec {
  return new LateRec(COMMAND_COLUMNS, (column) => commandCell(engine, named, column));
}

function commandCell(engine: Engine, { name, id, decl }: NamedDecl, column: string): Value {
  const signature = signatureOf(engine, id);
  const attributes = decl.kind === "builtin" ? [] : decl.attributes;
  switch (column) {
    case "name":
      return name;
    case "category":
      return signature.category;
    case "signatures":
      return signatureTables(engine, fullSignature(engine, id));
    case "description":
      return signature.summary;
    case "examples":
      return examplesOf(engine, id).map(({ about, code, result }) =>
        Rec.of({ description: about, example: code, result })
      );
    case "attributes":
      return attributes.filter(({ name }) => !/^(example|category|search-terms|complete.*)$/.test(name))
        .map(({ name, value }) => Rec.of({ name, value }));
    case "type":
      return commandType(engine, id);
    case "is_sub":
      return signature.name.includes(" ");
    case "is_const":
      return decl.kind === "builtin" && engine.builtinFacts(decl.name).isConst;
    case "creates_scope":
      return false;
    case "extra_description":
      return signature.details;
    case "search_terms":
      return signature.searchTerms.join(", ");
    case "complete": {
      const completer = attributes.find((attribute) => attribute.name.startsWith("complete"));
      return completer ? completer.value ?? "external" : null;
    }
    case "deprecation_info": {
      const entries = decl.kind === "builtin"
        ? engine.builtinFacts(decl.name).deprecated.map((entry) => Rec.of({ ...entry }))
        : valuesOf(attributes, "deprecated");
      return entries.map((entry) => deprecationRow(name, entry));
    }
    default:
      return BigInt(id);
  }
}

function valuesOf(attributes: readonly Attribute[], wanted: string): Rec[] {
  return attributes.filter(({ name }) => name === wanted).map(({ value }) => value as Rec);
}

function deprecationRow(name: string, entry: Rec): Rec {
  const [flag, since, expected_removal, help] = ["flag", "since", "expected_removal", "help"].map((key) =>
    entry.get(key) ?? null
  );
  const label = `${name}${flag ? ` --${flag}` : ""} is deprecated${since ? ` since ${since}` : ""}.`;
  return Rec.of({ type: flag ? "Flag" : "Command", label, flag, since, expected_removal, help });
}

/** For each input type, a table of the input, the parameters and the output. */
function signatureTables(engine: Engine, signature: Signature): Rec {
  const row = (kind: string, shape: string | null, isOptional: boolean, parameter?: Parameter, short?: string): Rec => {
    const completer = parameter?.completer;
    return Rec.of({
      parameter_name: parameter ? (kind === "rest" && parameter.name === "rest" ? "" : parameter.name) : null,
      parameter_type: kind,
      syntax_shape: shape,
      is_optional: isOptional,
      short_flag: short ?? null,
      description: parameter?.description ?? null,
      completion: !completer
        ? null
        : "choices" in completer
        ? completer.choices
        : signatureOf(engine, completer.decl).name,
      parameter_default: parameter?.default ?? null,
    });
  };
  const { required, optional, rest, flags, io } = signature;
  const parameters = [
    ...required.map((each) => row("positional", shapeText(each.shape), false, each)),
    ...optional.map((each) => row("positional", shapeText(each.shape), true, each)),
    ...rest ? [row("rest", shapeText(rest.shape), true, rest)] : [],
    ...flags.filter(({ name }) => name !== "help").map((each) =>
      row(
        each.isSwitch ? "switch" : "named",
        each.isSwitch ? null : shapeText(each.shape),
        !each.isRequired,
        each,
        each.short,
      )
    ),
  ];
  // A custom type has no shape, and only the first output for each input is shown.
  const pairs = (io.length > 0 ? io : [[TYPES.any, TYPES.any]])
    .map((pair) => pair.map((type) => typeText(shownType(type))))
    .filter(([input], index, all) => all.findIndex(([other]) => other === input) === index);
  return Rec.from(
    pairs.sort(([a], [b]) => compareStrings(a, b))
      .map(([input, output]) => [input, [row("input", input, false), ...parameters, row("output", output, false)]]),
  );
}

function shownType(type: Type): Type {
  if (type.kind === "list") return { kind: "list", item: shownType(type.item) };
  return type.kind === "custom" ? TYPES.any : type;
}

export function moduleRow(engine: Engine, name: string, id: number): Rec {
  const { decls, variables, modules } = engine.program;
  const module = modules[id];
  const exported = [...module.decls, ...module.main === undefined ? [] : [[module.name, module.main] as const]];
  const declsOf = (...kinds: Decl["kind"][]): List =>
    exported.filter(([, decl]) => kinds.includes(decls[decl].kind)).map(([name, decl]) =>
      Rec.of({ name, decl_id: BigInt(decl) })
    );
  return Rec.of({
    name,
    commands: declsOf("custom", "builtin", "plugin"),
    aliases: declsOf("alias"),
    externs: declsOf("extern"),
    submodules: [...module.submodules].map(([name, submodule]) => moduleRow(engine, name, submodule)),
    constants: [...module.constants].map(([name, variable]) =>
      Rec.of({ name, type: typeText(variables[variable].type), var_id: BigInt(variable) })
    ),
    has_env_block: module.envBlock !== undefined,
    description: module.summary,
    extra_description: module.details,
    module_id: BigInt(id),
    file: module.path ?? "unknown",
  });
}
