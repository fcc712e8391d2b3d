// The project's layers, and the checks that hold the source to them. tests/architecture_test.ts runs these.
import { lazyPathsIn } from "./index/lazy_parts.ts";
import { resolveImport, withoutComments } from "./project_files.ts";

/** A folder imports only folders in the rows above its own. `*` stands for each subfolder, taken separately. */
export const ROWS: readonly (readonly string[])[] = [
  ["engine/base"],
  ["engine/values"],
  ["engine/lib/*"],
  ["engine/syntax", "engine/host"],
  ["engine/analysis"],
  ["engine/runtime"],
  ["engine/compiler", "engine/platform"],
  ["engine/threads", "engine/render", "engine/history", "engine/tables"],
  ["engine/sandbox", "engine/plugins", "engine/filesystem", "engine/introspection"],
  ["engine/editor"],
  ["engine/ide"],
  ["commands"],
  ["engine/session"],
  ["engine/embedding"],
  ["engine/apps/*"],
  ["engine/cli"],
  ["engine/lazy_parts.ts"],
  ["mod.ts"],
];

/** The source of each file, by its path from the project's root. */
export type Sources = ReadonlyMap<string, string>;

export interface Place {
  readonly folder: string;
  readonly row: number;
}

const SPECIFIER = /(?:\bfrom |^import |\bimport\()"(\.[^"]+)"/gm;
const SEPARATE_ENTRY = /^export type \* as \w+ from "(\.[^"]+)"/gm;
const SYSTEM_NAME = /\bDeno\.\w|\btypeof Deno\b|"node:|\bprocess\.(?:getBuiltinModule|env|stdout)\b|(?<![.\w])fetch\(/;

export function placeOf(path: string): Place | undefined {
  for (const [row, patterns] of ROWS.entries()) {
    for (const pattern of patterns) {
      const folder = new RegExp(`^${pattern.replace("*", "\\w+")}(?=/|$)`).exec(path)?.[0];
      if (folder) return { folder, row };
    }
  }
  return undefined;
}

/** Every module that a file depends on: for values or for types, at once, lazily or as a worker. */
export function dependenciesOf(path: string, source: string): string[] {
  const imported = [...withoutComments(source).matchAll(SPECIFIER)].map((match) => resolveImport(path, match[1]));
  return [...new Set([...imported, ...lazyPathsIn(source)])];
}

/** An entry point is a `mod.ts`, or a file that one declares with `export type * as` so that it can load apart. */
function entryPointsOf(sources: Sources): Set<string> {
  const entries = new Set(["commands/index.ts", "engine/lazy_parts.ts"]);
  for (const [path, source] of sources) {
    if (!path.endsWith("/mod.ts")) continue;
    entries.add(path);
    for (const [, specifier] of source.matchAll(SEPARATE_ENTRY)) entries.add(resolveImport(path, specifier));
  }
  return entries;
}

/** A sentence for each import that runs against the rows. */
export function importsAgainstRows(sources: Sources): string[] {
  return [...sources].flatMap(([path, source]) => {
    const from = placeOf(path);
    if (!from) return `${path} is in no row of scripts/layers.ts`;
    return dependenciesOf(path, source).filter((target) => {
      const to = placeOf(target);
      return !to || (to.folder !== from.folder && to.row >= from.row);
    }).map((target) => `${path} imports ${target}, which is not in a row above it`);
  });
}

/** A sentence for each import that reaches into another folder. The generated table only repeats other files' loads. */
export function importsPastEntryPoints(sources: Sources): string[] {
  const entries = entryPointsOf(sources);
  return [...sources].filter(([, source]) => !source.startsWith("// Generated")).flatMap(([path, source]) =>
    dependenciesOf(path, source)
      .filter((target) => placeOf(target)?.folder !== placeOf(path)?.folder && !entries.has(target))
      .map((target) => `${path} imports ${target}, which is not an entry point`)
  );
}

/** A sentence for each file outside the platforms that reaches the system by itself. */
export function usesOfTheSystem(sources: Sources): string[] {
  return [...sources].filter(([path]) => placeOf(path)?.folder !== "engine/platform").flatMap(([path, source]) => {
    const name = SYSTEM_NAME.exec(withoutComments(source))?.[0];
    return name ? `${path} names ${name}, which only engine/platform may` : [];
  });
}
