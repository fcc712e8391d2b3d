// Most of the parser and the compiler is for syntax that a given script does not use, and whatever is in the core costs
// every start. So the build takes groups of those modules out of the core. Each group, a _section_, becomes one part.
//
// The source imports them as it would any module. Outside its section, an import of `parseUse` gets a stand-in that
// stays in the core, and loads the section at its first call:
//
//   export function parseUse(...args) { return section().parseUse(...args); }
//
// So a section can offer only functions. The extra call rules out the ones that running Nu code calls in its loops.
import type * as esbuild from "esbuild";
import { readProjectFile, resolveImport, ROOT } from "../project_files.ts";

/** Each section's modules, by their paths in `engine`. Those that are nearly always used together share one. */
const SECTIONS: Readonly<Record<string, readonly string[]>> = {
  calls: [
    "analysis/calls/arguments",
    "analysis/calls/call",
    "analysis/calls/external",
    "analysis/expressions/string",
    "compiler/emit/builtin_arguments",
    "compiler/lower/builtin_call",
    "compiler/lower/call",
    "runtime/command_signature",
  ],
  expressions: [
    "analysis/expressions/cell_path",
    "analysis/expressions/closure",
    "analysis/expressions/collection",
    "analysis/types/operator_types",
  ],
  statements: ["analysis/keywords/variables", "compiler/lower/control", "compiler/lower/variables"],
  signatures: ["analysis/signatures/annotations", "analysis/signatures/parameters"],
  definitions: ["analysis/keywords/aliases", "analysis/keywords/attributes", "analysis/keywords/definitions"],
  modules: [
    "analysis/keywords/files",
    "analysis/keywords/imports",
    "analysis/keywords/modules",
    "analysis/keywords/sources",
    "compiler/lower/environment",
  ],
  overlays: ["analysis/keywords/overlays", "analysis/keywords/plugins"],
  match: ["analysis/expressions/pattern", "compiler/lower/match"],
  try: ["compiler/lower/try"],
  redirection: ["compiler/lower/redirection"],
};

/** A section's entry has no file, but is named like a module so that it loads like one. */
const entryOf = (section: string): string => `sections/${section}.ts`;

const MEMBERS = new Map(
  Object.entries(SECTIONS).map(([name, members]) => [
    entryOf(name),
    members.map((member) => `engine/${member}.ts`),
  ]),
);

export const SECTION_ENTRIES: readonly string[] = [...MEMBERS.keys()];

const ENTRY_BY_MEMBER = new Map([...MEMBERS].flatMap(([entry, members]) => members.map((path) => [path, entry])));

/** Whether `importer` reaches the module at `path` through stand-ins. Both paths are from the project's root. */
export function getsStandIns(importer: string, path: string): boolean {
  const entry = ENTRY_BY_MEMBER.get(path);
  return entry !== undefined && entry !== importer && entry !== ENTRY_BY_MEMBER.get(importer);
}

/** The paths from the project's root of both ends of a relative import. */
export function endsOf({ importer, path, resolveDir }: esbuild.OnResolveArgs): [importer: string, imported: string] {
  const inProject = (file: string): string => file.replaceAll("\\", "/").replace(ROOT, "");
  return [inProject(importer), resolveImport(inProject(`${resolveDir}/`), path)];
}

function functionsOf(path: string): string[] {
  return [...readProjectFile(path).matchAll(/^export function\*? ([\w$]+)/gm)].map(([, name]) => name);
}

/** For the core: puts stand-ins in place of the sections' modules. */
export function sectionStandIns(): esbuild.Plugin {
  // esbuild prints this when code imports something else than a function.
  const namespace = "only functions can be imported (see scripts/build/sections.ts) from";
  return {
    name: "stand-ins",
    setup(build): void {
      build.onResolve({ filter: /^\..*\.ts$/ }, (found) => {
        const [importer, path] = endsOf(found);
        return getsStandIns(importer, path) ? { path, namespace } : undefined;
      });
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({
        resolveDir: ROOT,
        contents: [
          'import { lazy } from "./engine/base/lazy.ts";',
          `const section = /* @__PURE__ */ lazy("${ENTRY_BY_MEMBER.get(path)}");`,
          ...functionsOf(path).map((name) => `export function ${name}(...args) { return section().${name}(...args); }`),
        ].join("\n"),
      }));
    },
  };
}

/** For the parts: supplies each section's entry, which exports the functions of its modules. */
export function sectionEntries(): esbuild.Plugin {
  const namespace = "section";
  return {
    name: "section entries",
    setup(build): void {
      build.onResolve({ filter: /^sections\// }, ({ path }) => ({ path, namespace }));
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({
        resolveDir: ROOT,
        contents: MEMBERS.get(path)!.map((member) => `export { ${functionsOf(member)} } from "./${member}";`).join(
          "\n",
        ),
      }));
    },
  };
}
