import {
  type Block,
  builtinName,
  childrenOf,
  type Expression,
  expressionsOf,
  type Module,
  parse,
  type ParseResult,
  type Program,
  STDLIB_ROOT,
} from "../../engine/analysis/mod.ts";
import { unlessFailed } from "../../engine/host/mod.ts";
import { command, type Engine } from "../../engine/runtime/mod.ts";
import { fileAt, placeOf } from "../../engine/syntax/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { Coverage } from "./_coverage.ts";
import {
  type Definition,
  definitionsIn,
  importModule,
  inEmptyScope,
  modulePath,
  pathAt,
} from "../../engine/introspection/mod.ts";

const DECLARATION = /^(?:export|def|extern|alias|const|use|module|hide)\b/;

export default command({
  name: "internal coverage",
  summary: "Give each command that some modules define or load, with its lines and whether they ran.",
  details: "This is part of `run-tests`. It tells what has run under `internal isolate --coverage` since it was " +
    "last called. The standard library, and commands that have a mark, are left out.",
  isHidden: true,
  io: [["nothing", "table<id: any, file: string, name: string, line: int, lines: table>"]],
  rest: { files: ["path", "The modules."] },
  flags: { also: ["list<string>", "Files to count even if the modules do not load them."] },
  examples: [{
    about: "See a line that has not run",
    code: '"def idle [] {\\n1\\n}" | save a.nu\n(internal coverage a.nu).0.lines',
    gives: "[[line, ran]; [2, false]]",
  }],
  run({ files, also = [] }, _input, call) {
    const { engine, engine: { program } } = call;
    const ran = call.host.use(Coverage).take();
    const modules = new Set<Module>();
    for (const file of files) {
      addWithImports(program, importModule(engine, modulePath(call.path(file))), modules);
    }
    const definitions = [...modules].flatMap(({ block }) => definitionsIn(program, program.blocks[block!]));
    // A file may have been parsed more than once, at different offsets. What ran in any copy has run.
    const placeKey = (start: number): string =>
      `${start - fileAt(program.files, start)!.start} ${pathAt(program, start)}`;
    const placesRun = new Set([...ran].map(placeKey));
    const hasRun = (start: number): boolean => placesRun.has(placeKey(start));
    const rows = rowsOf(program, definitions, hasRun);
    const loaded = new Set([...modules].map(({ path }) => path));
    for (const path of new Set(also.map((each) => unlessFailed(() => engine.sources.find(call.path(each)))?.path))) {
      if (path !== undefined && !loaded.has(path)) rows.push(...rowsOfFile(engine, path, hasRun));
    }
    return rows;
  },
});

type HasRun = (start: number) => boolean;

function rowsOf(program: Program, definitions: readonly Definition[], hasRun: HasRun): Rec[] {
  return definitions.filter(({ marks }) => marks.length === 0).map(({ id, decl: { signature, span, block } }) =>
    row(program, signature.name, span.start, statementsOf(program, program.blocks[block]), hasRun).with(
      "id",
      BigInt(id),
    )
  );
}

/** It may be a script, so its top level counts too. One that has errors counts as far as it can be read. */
function rowsOfFile(engine: Engine, path: string, hasRun: HasRun): Rec[] {
  const { program } = engine;
  const count = ({ block }: ParseResult): Rec[] => {
    const definitions = definitionsIn(program, block);
    if (definitions.some(({ marks }) => marks.length > 0)) return [];
    const pipelines = block.pipelines.filter(({ elements: [{ expression }] }) =>
      expression.kind !== "attributed" &&
      !(expression.kind === "call" && DECLARATION.test(builtinName(program, expression.decl) ?? ""))
    );
    const topLevel = row(
      program,
      "(top level)",
      block.span.start,
      statementsOf(program, { ...block, pipelines }),
      hasRun,
    );
    return [...rowsOf(program, definitions, hasRun), topLevel].map((each) => each.with("id", null));
  };
  return inEmptyScope(engine, () => count(parse(engine, path, engine.sources.read(path), { path })));
}

function row({ files }: Program, name: string, start: number, statements: readonly number[], hasRun: HasRun): Rec {
  const lineAt = (offset: number): bigint => BigInt(placeOf(files, offset)!.line);
  const lines = new Map<bigint, boolean>();
  for (const each of statements) lines.set(lineAt(each), lines.get(lineAt(each)) || hasRun(each));
  return Rec.of({
    id: null,
    file: fileAt(files, start)!.name,
    name,
    line: lineAt(start),
    lines: [...lines].map(([line, ran]) => Rec.of({ line, ran })),
  });
}

function addWithImports(program: Program, module: Module, found: Set<Module>): void {
  if (found.has(module) || module.path!.startsWith(STDLIB_ROOT)) return;
  found.add(module);
  const paths = everyExpression(program, program.blocks[module.block!]).flatMap((expression) =>
    expression.kind === "call" && expression.resolved?.path ? [expression.resolved.path] : []
  );
  const parsedWithIt = (module.files ?? []).map((start) => pathAt(program, start));
  for (const path of new Set([...paths, ...parsedWithIt])) {
    const imported = program.modules.findLast((each) => each.path === path);
    if (imported) addWithImports(program, imported, found);
  }
}

function everyExpression(program: Program, block: Block): Expression[] {
  const all = expressionsOf(block);
  for (const expression of all) for (const child of childrenOf(program, expression)) all.push(child);
  return all;
}

/** Where each pipeline begins, in a block and in the blocks and closures inside it. */
function statementsOf(program: Program, body: Block): number[] {
  const inner = everyExpression(program, body).flatMap((expression) =>
    expression.kind === "block" || expression.kind === "closure" ? [program.blocks[expression.block]] : []
  );
  return [body, ...inner].flatMap(({ pipelines }) =>
    pipelines.map(({ elements }) => elements[0].expression.span.start)
  );
}
