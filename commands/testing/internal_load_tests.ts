import {
  addDecl,
  findDefined,
  type Module,
  positionalsOf,
  type Program,
  STDLIB_ROOT,
} from "../../engine/analysis/mod.ts";
import { unlessFailed } from "../../engine/host/mod.ts";
import { command, type Engine, renderError } from "../../engine/runtime/mod.ts";
import { placeOf } from "../../engine/syntax/mod.ts";
import { NuError, quote, Rec, type Span } from "../../engine/values/mod.ts";
import {
  type Definition,
  definitionsIn,
  importModule,
  inEmptyScope,
  modulePath,
  parseOrThrow,
  pathAt,
} from "../../engine/introspection/mod.ts";

export default command({
  name: "internal load-tests",
  summary: "Parse a file as a module, and give its commands with their marks.",
  details: "This is part of `run-tests`. Each `id`, and `setup`, which runs the module's `export-env`, is for " +
    "`internal attempt`.",
  isHidden: true,
  io: [["nothing", "record<setup: any, files: list<string>, commands: table, exports: table, examples: table>"]],
  required: { file: ["path", "The module's file."] },
  flags: { examples: ["switch", "Also prepare each example that has a result."] },
  examples: [{
    about: "Read a mark",
    code: '"#[test]\\ndef adds [] { }" | save sums.nu\n(internal load-tests sums.nu).commands | select name marks line',
    gives: "[[name, marks, line]; [adds, [test], 2]]",
  }],
  run({ file, examples }, _input, call) {
    const { engine, engine: { program } } = call;
    const path = modulePath(call.path(file));
    const load = (): Module => importModule(engine, path);
    const text = unlessFailed(() => engine.sources.read(call.path(file))) ?? "";
    const module = definesBeforeImport(text) ? withOwnImports(program, load) : load();
    const definitions = definitionsIn(program, program.blocks[module.block!]);
    const setup = module.envBlock === undefined ? null : inEmptyScope(engine, (scope) => {
      parseOrThrow(engine, "run-tests", `def --env "the setup" [] { use ${quote(path)} [] }`);
      return BigInt(findDefined(scope, "the setup")!);
    });
    return Rec.of({
      setup,
      files: (module.files ?? []).map((start) => pathAt(program, start)).filter((each) =>
        !each.startsWith(STDLIB_ROOT)
      ),
      commands: definitions.map(({ id, decl, marks }) =>
        row(program, id, decl.signature.name, decl.span).with("marks", marks)
      ),
      exports: exportsOf(program, module),
      examples: examples ? definitions.flatMap((each) => examplesOf(engine, path, definitions, each)) : [],
    });
  },
});

function definesBeforeImport(text: string): boolean {
  const definition = text.search(/^(?:def|alias) /m);
  return definition >= 0 && /^use (?!std\b)/m.test(text.slice(definition));
}

/**
 * A module is parsed once and then shared, but one that is loaded below a test's own `def "http get"` calls that stand-in.
 * So such a file gets copies of its own. A module with no list of `files` is never taken for current.
 */
function withOwnImports({ modules }: Program, load: () => Module): Module {
  const isUsers = ({ path }: Module): boolean => path?.startsWith(STDLIB_ROOT) === false;
  const shared = new Map(modules.filter(isUsers).map((module) => [module, module.files]));
  for (const module of shared.keys()) module.files = undefined;
  let loaded: Module | undefined;
  try {
    return loaded = load();
  } finally {
    for (const module of modules.filter(isUsers)) if (module !== loaded) module.files = shared.get(module);
  }
}

function row({ files }: Program, id: number | undefined, name: string, span: Span): Rec {
  const { file, line } = placeOf(files, span.start)!;
  return Rec.of({ id: id === undefined ? null : BigInt(id), name, file: file.name, line: BigInt(line) });
}

function exportsOf(program: Program, module: Module, prefix: string = ""): Rec[] {
  const own = [...module.decls].flatMap(([name, id]) => {
    const decl = program.decls[id];
    return decl.kind === "custom" ? [row(program, id, prefix + name, decl.span)] : [];
  });
  const inner = [...module.submodules].flatMap(([name, id]) =>
    exportsOf(program, program.modules[id], `${prefix}${name} `)
  );
  return [...own, ...inner];
}

/** Each example becomes a command. It sees the module's commands by their bare names, and under the module's. */
function examplesOf(engine: Engine, path: string, all: readonly Definition[], { decl, attributes }: Definition): Rec[] {
  const { program } = engine;
  return decl.attributes.flatMap(({ name, value }, index) => {
    const written = attributes[index];
    const result = value instanceof Rec ? value.get("result") : undefined;
    if (name !== "example" || result === undefined || written.kind !== "call") return [];
    const [description, code] = ["description", "example"].map((key) => (value as Rec).get(key) as string);
    const title = `${decl.signature.name}: ${description}`;
    // The code keeps its line, so that an error in it names the right place.
    const { file, line } = placeOf(program.files, positionalsOf(written)[1].span.start)!;
    try {
      return inEmptyScope(engine, (scope) => {
        for (const { id, decl: { signature } } of all) {
          if (!engine.hasBuiltin(signature.name)) addDecl(scope, signature.name, id);
        }
        parseOrThrow(engine, "run-tests", `use ${quote(path)}; use ${quote(path)} *`);
        parseOrThrow(engine, file.name, `def "the example" [] {${"\n".repeat(line - 1)}${code}\n}`);
        return [row(program, findDefined(scope, "the example"), title, written.span).with("expected", result)];
      });
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      return [
        row(program, undefined, title, written.span).with(
          "problem",
          renderError(engine, thrown, engine.frame.env, "error"),
        ),
      ];
    }
  });
}
