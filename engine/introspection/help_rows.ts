// The table of `help commands`, and the page of `help modules`.
import { findModule, type Flag, type Parameter, shapeText, visibleNames } from "../analysis/mod.ts";
import { commandType, fullSignature, HelpWriter, isListed, paragraphs } from "../render/mod.ts";
import { compareStrings, Rec, typeText } from "../values/mod.ts";
import type { Engine, Env } from "../runtime/mod.ts";

function parameterRow(name: string, type: string, required: boolean, { description }: Parameter): Rec {
  return Rec.of({ name, type, required, description });
}

function flagRow(flag: Flag): Rec {
  const { name, short } = flag;
  const written = name === "" ? `-${short}` : `--${name}${short ? `(-${short})` : ""}`;
  return parameterRow(written, flag.isSwitch ? "switch" : shapeText(flag.shape), flag.isRequired ?? false, flag);
}

export function helpRows(engine: Engine): Rec[] {
  return engine.commandNames().sort(compareStrings).flatMap((name) => {
    const id = engine.findDecl(name)!;
    if (!isListed(engine, id)) return [];
    const { category, summary, required, optional, rest, flags, io, searchTerms } = fullSignature(engine, id);
    const params = [
      ...[...required, ...optional].map((each) =>
        parameterRow(each.name, shapeText(each.shape), required.includes(each), each)
      ),
      ...rest ? [parameterRow(`...${rest.name}`, shapeText(rest.shape), false, rest)] : [],
      ...flags.map(flagRow),
    ];
    const decl = engine.program.decls[id];
    return [Rec.of({
      name,
      category: category === "default" && decl.kind !== "builtin" ? "" : category,
      command_type: commandType(engine, id),
      description: summary,
      params,
      input_output: io.map(([input, output]) => Rec.of({ input: typeText(input), output: typeText(output) })),
      search_terms: decl.kind === "alias" ? "" : searchTerms.join(", "),
      is_const: decl.kind === "builtin" && engine.builtinFacts(decl.name).isConst,
    })];
  });
}

/** Undefined where no module has that name. */
export function modulePage(engine: Engine, name: string, env: Env): string | undefined {
  const id = findModule(engine.scope, name);
  if (id === undefined) return undefined;
  const { summary, details, decls, main, envBlock } = engine.program.modules[id];
  const writer = new HelpWriter(engine, env);
  const inScope = new Map([...visibleNames(engine.scope, "decls")].map(([visible, decl]) => [decl, visible]));
  const exported = [...decls, ...main === undefined ? [] : [[name, main] as const]].sort(([a], [b]) =>
    compareStrings(a, b)
  );
  const section = (title: string, ofAliases: boolean): string => {
    const names = exported.filter(([, decl]) => (engine.program.decls[decl].kind === "alias") === ofAliases)
      .map(([own, decl]) => {
        const visible = inScope.get(decl);
        return visible === undefined ? own : visible === own ? writer.code(own) : `${own} (${writer.code(visible)})`;
      });
    return writer.section(title, names.length === 0 ? [] : [names.join(", ")]);
  };
  return paragraphs([
    summary,
    details,
    `${writer.heading("Module")} ${writer.name(name)}`,
    section("Exported commands", false),
    section("Exported aliases", true),
    `This module ${writer.name(envBlock === undefined ? "does not export" : "exports")} environment.`,
  ]);
}
