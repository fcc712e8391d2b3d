import { orNothing } from "../../engine/host/mod.ts";
import { Processes, searchFolders } from "../../engine/host/processes.ts";
import { commandType, isListed } from "../../engine/render/mod.ts";
import { findProgram } from "../../engine/runtime/find_program.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import { fileAt, sourceText } from "../../engine/syntax/mod.ts";
import { compareStrings, Rec } from "../../engine/values/mod.ts";
import { visibleDecls } from "../../engine/introspection/mod.ts";

export default command({
  name: "which",
  summary: "Find what a name would run: a command, an alias or a program.",
  searchTerms: ["find", "path", "location", "whereis"],
  io: [["nothing", "table"]],
  rest: { applications: ["string", "The names; with none, everything. A leading `^` asks for a program."] },
  flags: { all: ["switch", "List what is shadowed too.", "a"] },
  examples: [
    {
      about: "Tell kinds apart",
      code: "def sow [] {}; which sow length | get type",
      gives: "[custom built-in]",
    },
    { about: "Test whether a program is installed", code: "which no-such-program | is-empty", gives: "true" },
  ],
  run({ applications, all }, _, call) {
    const names = applications.length > 0 ? applications : everyName(call);
    return names.flatMap((name) => {
      const commands = name.startsWith("^") ? [] : commandRows(name, call);
      return commands.length > 0 && !all ? commands : [...commands, ...programRows(name.replace(/^\^/, ""), all, call)];
    });
  },
});

function commandRows(name: string, { engine }: Call): Rec[] {
  const id = engine.findDecl(name);
  if (id === undefined || !isListed(engine, id)) return [];
  const { decls, files } = engine.program;
  const decl = decls[id];
  const path = decl.kind === "builtin"
    ? ""
    : decl.kind === "plugin"
    ? decl.plugin.filename
    : fileAt(files, decl.span.start)?.name ?? "";
  const row = Rec.of({ command: name, path, type: commandType(engine, id) });
  return [decl.kind === "alias" ? row.with("definition", sourceText(files, decl.expansion.span)) : row];
}

function programRows(name: string, all: boolean, call: Call): Rec[] {
  const onPath = all ? call.host.use(Processes).findAll(name, call.env) : [];
  const paths = onPath.length > 0 ? onPath : [findProgram(call.engine, name, call.env) ?? []].flat();
  return [...new Set(paths)].map((path) => Rec.of({ command: name, path, type: "external" }));
}

function everyName(call: Call): string[] {
  const commands = visibleDecls(call.engine).filter((named) => isListed(call.engine, named.id)).map(({ name }) => name);
  const programs = searchFolders(call.env).flatMap((folder) =>
    (orNothing(() => call.host.files.readFolder(call.path(folder))) ?? []).map(({ name }) => name).sort(compareStrings)
  );
  return [...new Set([...commands, ...programs])];
}
