// The modules that load at first use. Each becomes a script that the package reads and runs synchronously.
import * as esbuild from "esbuild";
import { ALWAYS_TOGETHER, carriedBy, type PartCode } from "./carried_parts.ts";
import { partFile } from "./loader.ts";
import { COMMON_OPTIONS } from "./options.ts";
import { namePairs, returningExports, scriptText } from "./script_text.ts";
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
    entryPoints: entries.map((path) => ({ in: path, out: partFile(path).slice(0, -".js".length) })),
    splitting: true,
    outdir: "parts",
    chunkNames: "[hash]",
    plugins: [...COMMON_OPTIONS.plugins, sectionEntries(), leaveInCore(core)],
  });
  const coreImports: CoreImport[] = [];
  const parts = new Map(outputFiles.map(({ path, text }) => [path.split(/[\\/]/).at(-1)!, codeOf(text, coreImports)]));
  const entryByFile = new Map(entries.map((path) => [partFile(path), path]));
  const scripts = new Map([...parts].map(([file, { body }]) => {
    const entry = entryByFile.get(file);
    const companions = ALWAYS_TOGETHER[entry ?? ""]?.filter((path) => !core.has(path)).map(partFile);
    const carried = entry === undefined ? "" : carriedBy(file, parts, companions);
    return [file, scriptText(file, "$$core,$$part,$$carry", carried + body)];
  }));
  return { scripts, coreImports };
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

/** Has a bundled module take what it imports from `$$core` and `$$part`, and return what it exports. */
function codeOf(module: string, coreImports: CoreImport[]): PartCode {
  const fromCore = (path: string, name: string): string => {
    const known = coreImports.findIndex((each) => each.path === path && each.name === name);
    return `$$core[${known >= 0 ? known : coreImports.push({ path, name }) - 1}]`;
  };
  const imports: string[] = [];
  const constants: string[] = [];
  const body = module.replace(IMPORT, (_, first?: string, named?: string, whole?: string, from: string = "") => {
    const bindings = [...first ? [["default", first]] : [], ...whole ? [["*", whole]] : [], ...namePairs(named)];
    if (from.startsWith(CORE_PREFIX)) {
      const path = from.slice(CORE_PREFIX.length);
      constants.push(...bindings.map(([name, local = name]) => `${local}=${fromCore(path, name)}`));
      return "";
    }
    const isNode = from.startsWith("node:");
    const source = `$$${constants.length}`;
    constants.push(`${source}=${isNode ? `process.getBuiltinModule("${from}")` : `$$part("${from.slice(2)}")`}`);
    if (!isNode) imports.push(from.slice(2));
    for (const [name, local = name] of bindings) {
      constants.push(`${local}=${name === "*" || (name === "default" && isNode) ? source : `${source}.${name}`}`);
    }
    return "";
  }).replace(/\bimport\("\.\/([^"]+)"\)/g, 'Promise.resolve($$$$part("$1"))');
  return { body: (constants.length > 0 ? `const ${constants.join(",")};` : "") + returningExports(body), imports };
}
