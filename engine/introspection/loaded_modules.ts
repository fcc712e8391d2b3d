// Modules that are loaded while code runs, and what they define.
import {
  type Block,
  builtinName,
  copyScope,
  createScope,
  type CustomDecl,
  type Expression,
  findModule,
  type Module,
  type Program,
  type Scope,
} from "../analysis/mod.ts";
import type { Engine } from "../runtime/mod.ts";
import { fileAt, sourceText } from "../syntax/mod.ts";
import { baseNameOf, parentOf, quote, type Span } from "../values/mod.ts";

const MARKS = ["test", "ignore", "test-skip", "before-all", "before-each", "after-each", "after-all"];

export interface Definition {
  readonly id: number;
  readonly decl: CustomDecl;
  readonly marks: readonly string[];
  /** The calls of its attributes, in the order of `decl.attributes`. */
  readonly attributes: readonly Expression[];
}

/** Runs `work` where no command is defined or imported, and afterwards forgets the names that it has added. */
export function inEmptyScope<Result>(engine: Engine, work: (scope: Scope) => Result): Result {
  const { scope } = engine;
  const { frames } = scope;
  scope.frames = createScope().frames;
  const libraries = frames[0].active[0].variables.get("NU_LIB_DIRS");
  if (libraries !== undefined) scope.frames[0].active[0].variables.set("NU_LIB_DIRS", libraries);
  try {
    return work(scope);
  } finally {
    scope.frames = frames;
  }
}

/** Runs `work` with the names of the modules around `place` in scope, so that `scope`, `help` and `which` find them. */
export function inModuleScope<Result>({ scope, program }: Engine, place: Span, work: () => Result): Result {
  const { frames } = scope;
  const around = program.modules.filter(({ span }) => span.start <= place.start && place.end <= span.end);
  // An inner module is complete, and so listed, before the one around it.
  const names = around.reverse().flatMap((module) => module.names ?? []);
  scope.frames = copyScope({ ...scope, frames: [...frames, ...names] }).frames;
  try {
    return work();
  } finally {
    scope.frames = frames;
  }
}

/** Parses code, and throws its first error. */
export function parseOrThrow(engine: Engine, name: string, code: string): Block {
  const { block, errors } = engine.parse(name, code);
  if (errors.length > 0) throw errors[0];
  return block;
}

/** Parses a file as a module, without bringing it into scope. */
export function importModule(engine: Engine, path: string): Module {
  return inEmptyScope(engine, (scope) => {
    parseOrThrow(engine, "run-tests", `module ${quote(path)}`);
    const [name] = scope.frames[0].active[0].modules.keys();
    return engine.program.modules[findModule(scope, name)!];
  });
}

/** The commands that a module's block defines, exported or not, and those of the modules written inside it. */
export function definitionsIn(program: Program, block: Block): Definition[] {
  let previousEnd = block.span.start;
  return block.pipelines.flatMap(({ elements: [{ expression }] }): Definition[] => {
    const above = { start: previousEnd, end: expression.span.start };
    previousEnd = expression.span.end;
    const { item, attributes } = expression.kind === "attributed" ? expression : { item: expression, attributes: [] };
    if (item.kind !== "call") return [];
    const keyword = builtinName(program, item.decl) ?? "";
    const body = item.args.at(-1)?.value;
    if (keyword.endsWith("module") && body?.kind === "block") return definitionsIn(program, program.blocks[body.block]);
    if (!keyword.endsWith("def") || body?.kind !== "closure") return [];
    const id = program.decls.findLastIndex((decl) => decl.kind === "custom" && decl.block === body.block);
    // In code with errors, a definition may have declared nothing.
    if (id < 0) return [];
    const decl = program.decls[id] as CustomDecl;
    const between = attributes.map(({ span }, index) => (
      { start: span.end, end: (attributes[index + 1] ?? item).span.start }
    ));
    const comments = [above, ...between].flatMap((gap) => commentMarks(program, gap));
    const marks = [...comments, ...decl.attributes.map(({ name }) => name)].filter((name) => MARKS.includes(name));
    return [{ id, decl, marks, attributes }];
  });
}

/** The names written as `#[name]`, or as nutest's `# [name]`, at the start of the comments that end a gap between statements. */
function commentMarks({ files }: Program, gap: Span): string[] {
  const comments = sourceText(files, gap).split(/\n[ \t\r]*\n/).at(-1)!;
  return (comments.match(/^[ \t]*(?:# ?\[[\w-]+\][ \t]*)+/gm) ?? []).flatMap((marks) => marks.match(/[\w-]+/g)!);
}

export function pathAt({ files }: Program, offset: number): string {
  return fileAt(files, offset)!.name;
}

/** A folder's mod.nu goes by the folder's name. */
export function modulePath(file: string): string {
  return baseNameOf(file) === "mod.nu" ? parentOf(file) : file;
}
