// The source imports another folder through its `mod.ts`, which names everything that the folder offers. Bundled as
// written, one such import would put the whole folder into the core, and every start would pay for it. So the build
// points each imported name at the file that defines it. For example,
//
//   import { Rec, wrongInput } from "../values/mod.ts";
//
// is bundled as an import of `Rec` from values/record.ts and of `wrongInput` from values/errors.ts.
import type * as esbuild from "esbuild";
import { readProjectFile, resolveImport, ROOT } from "../project_files.ts";

/** The file that defines each name which a module exports, types aside. */
type Definitions = ReadonlyMap<string, string>;

const ENTRY_IMPORT = /^(import|export) \{([^}]*)\} from "(\.[^"]*\/mod\.ts)";/gm;
const REEXPORT = /^export (?:\*|\{([^}]*)\}) from "(\.[^"]+)";/gm;
const DECLARATION = /^export (?:abstract |async )?(?:function\*?|class|const|let|enum) ([\w$]+)/gm;

const known = new Map<string, Definitions>();

function namesIn(braces: string): string[] {
  return braces.split(",").map((name) => name.trim()).filter((name) => name !== "" && !name.startsWith("type "));
}

function definitionsOf(path: string): Definitions {
  if (known.has(path)) return known.get(path)!;
  const source = readProjectFile(path);
  const definitions = new Map([...source.matchAll(DECLARATION)].map(([, name]) => [name, path]));
  known.set(path, definitions);
  for (const [, braces, specifier] of source.matchAll(REEXPORT)) {
    const offered = definitionsOf(resolveImport(path, specifier));
    for (const name of braces === undefined ? offered.keys() : namesIn(braces)) {
      if (offered.has(name)) definitions.set(name, offered.get(name)!);
    }
  }
  return definitions;
}

function withDirectImports(path: string): string {
  const toRoot = "../".repeat(path.split("/").length - 1) || "./";
  return readProjectFile(path).replace(ENTRY_IMPORT, (_, keyword: string, braces: string, specifier: string) => {
    const entry = resolveImport(path, specifier);
    const definer = (name: string): string => definitionsOf(entry).get(name.split(" ")[0]) ?? entry;
    return namesIn(braces).map((name) => `${keyword} { ${name} } from "${toRoot}${definer(name)}";`).join("");
  });
}

export function seeThroughEntryPoints(): esbuild.Plugin {
  const rewritten = new Map<string, string>();
  return {
    name: "see through entry points",
    setup(build): void {
      build.onLoad({ filter: /\.ts$/, namespace: "file" }, (loaded) => {
        const path = loaded.path.slice(ROOT.length).replaceAll("\\", "/");
        if (path.startsWith("node_modules/")) return undefined;
        if (!rewritten.has(path)) rewritten.set(path, withDirectImports(path));
        return { contents: rewritten.get(path), loader: "ts" };
      });
    },
  };
}
