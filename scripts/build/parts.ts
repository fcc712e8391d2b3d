// The modules that load at first use. Each becomes a script that the package reads and runs synchronously.
import * as esbuild from "esbuild";
import { COMMON_OPTIONS } from "./options.ts";
import { PACKS, packScript } from "./packs.ts";
import { namePairs, scriptText } from "./script_text.ts";
import { endsOf, getsStandIns, sectionEntries } from "./sections.ts";

/** A name that a part imports from a module of the core. */
export interface CoreImport {
  readonly path: string;
  readonly name: string;
}

export interface Parts {
  /** Each script, by its file's name. */
  readonly scripts: ReadonlyMap<string, string>;
  /** In the order in which the scripts number them. */
  readonly coreImports: readonly CoreImport[];
}

const CORE_PREFIX = "core:";
const IMPORT = /(?<=^|[;}\n])import ?(?:([\w$]+) ?,? ?)?(?:\{([^}]*)\}|\* ?as ([\w$]+))? ?(?:from)? ?"([^"]+)";/g;

export async function buildParts(entries: readonly string[], core: ReadonlySet<string>): Promise<Parts> {
  const { outputFiles } = await esbuild.build({
    ...COMMON_OPTIONS,
    entryPoints: entries.map((path) => ({ in: path, out: partName(path) })),
    splitting: true,
    outdir: "parts",
    chunkNames: "[hash]",
    plugins: [...COMMON_OPTIONS.plugins, sectionEntries(), leaveInCore(core)],
  });
  const coreImports: CoreImport[] = [];
  const scripts = new Map(outputFiles.map(({ path, text }) => {
    const name = path.split(/[\\/]/).at(-1)!;
    return [name, scriptText(name, "$$core,$$part", withoutImports(text, coreImports))];
  }));
  for (const [entry, others] of Object.entries(PACKS)) {
    const roots = [entry, ...others].filter((path) => !core.has(path)).map((path) => `${partName(path)}.js`);
    scripts.set(`pack.${roots[0]}`, packScript(`pack.${roots[0]}`, roots, scripts));
  }
  return { scripts, coreImports };
}

/** The same rule is in `loader.ts`. */
function partName(path: string): string {
  return path.replace(/\.ts$/, "").replaceAll("/", ".");
}

/** Each class must exist once, so a part takes from the core whatever the core has. */
function leaveInCore(core: ReadonlySet<string>): esbuild.Plugin {
  return {
    name: "core",
    setup(build): void {
      build.onResolve({ filter: /^\..*\.ts$/ }, (found) => {
        const [importer, path] = endsOf(found);
        const isInCore = core.has(path) || getsStandIns(importer, path);
        return isInCore ? { path: CORE_PREFIX + path, external: true, sideEffects: false } : undefined;
      });
    },
  };
}

/** Has a bundled module take what it imports from `$$core` and `$$part`. */
function withoutImports(module: string, coreImports: CoreImport[]): string {
  const fromCore = (path: string, name: string): string => {
    const known = coreImports.findIndex((each) => each.path === path && each.name === name);
    return `$$core[${known >= 0 ? known : coreImports.push({ path, name }) - 1}]`;
  };
  let head = "";
  const body = module.replace(IMPORT, (_, first?: string, named?: string, whole?: string, from: string = "") => {
    const bindings = [...first ? [["default", first]] : [], ...whole ? [["*", whole]] : [], ...namePairs(named)];
    const source = from.startsWith("node:") ? `process.getBuiltinModule("${from}")` : `$$part("${from.slice(2)}")`;
    if (bindings.length === 0 && !from.startsWith(CORE_PREFIX)) head += `${source};`;
    for (const [name, local = name] of bindings) {
      const isWhole = name === "*" || (name === "default" && from.startsWith("node:"));
      const value = from.startsWith(CORE_PREFIX)
        ? fromCore(from.slice(CORE_PREFIX.length), name)
        : isWhole
        ? source
        : `${source}.${name}`;
      head += `const ${local}=${value};`;
    }
    return "";
  });
  return head + body.replace(/\bimport\("\.\/([^"]+)"\)/g, 'Promise.resolve($$$$part("$1"))');
}
