// Finds and opens the files that code names.
import { addFile } from "../../syntax/mod.ts";
import {
  expandPath,
  isList,
  joinPath,
  normalizePath,
  NuError,
  parentOf,
  type Span,
  splitPathList,
  type Value,
  withSlashes,
} from "../../values/mod.ts";
import { constantValue } from "../expressions/constant.ts";
import { findVariable } from "../names/scope.ts";
import type { Parser } from "../parser.ts";
import type { Expression } from "../program/tree.ts";
import { STDLIB_ROOT } from "../workspace.ts";

export interface Found {
  readonly path: string;
  readonly isFolder: boolean;
}

/** A constant argument that names a file or a module; null where it is null or in error. */
export function constantName(p: Parser, argument: Expression | undefined): string | null {
  if (!argument || argument.kind === "garbage") return null;
  const value = constantValue(p, argument) ?? null;
  if (value === null || typeof value === "string") return value;
  p.fail("error", "This must be a name or a path.", argument.span, "not a string");
  return null;
}

/** Looks beside the current file, then in the standard library, then in each of `NU_LIB_DIRS`. */
export function findSource(p: Parser, name: string, span: Span): Found | undefined {
  const { sources, home } = p.workspace;
  const current = p.openPaths.at(-1);
  const folder = current === undefined ? p.workspace.envVariable("PWD") as string : parentOf(current);
  const candidates = [
    ...(/^std(?:-rfc)?(?:\/|$)/.test(withSlashes(name)) ? [joinPath(STDLIB_ROOT, name)] : []),
    folder.startsWith(STDLIB_ROOT) ? normalizePath(joinPath(folder, name)) : expandPath(name, folder, home),
    ...libraryFolders(p).map((library) => expandPath(name, expandPath(library, folder, home), home)),
  ];
  const mark = p.errors.length;
  for (const candidate of candidates) {
    if (p.missingFiles.has(candidate)) continue;
    const errors = p.errors.length;
    const found = guarded(p, span, () => sources.find(candidate));
    if (!found && p.errors.length === errors) p.missingFiles.add(candidate);
    // A place that may not be searched only matters if the file is nowhere else.
    p.errors.splice(found ? mark : mark + 1);
    if (found) return found;
  }
}

export function libraryFolders(p: Parser): string[] {
  const variable = findVariable(p.scope, "NU_LIB_DIRS");
  const constant = variable === undefined ? undefined : p.program.variables[variable].constant;
  const asList = (value: Value | undefined): readonly Value[] =>
    isList(value) ? value : typeof value === "string" ? splitPathList(value) : [];
  return [...asList(constant), ...asList(p.workspace.envVariable("NU_LIB_DIRS"))].filter((each) =>
    typeof each === "string"
  );
}

/** Runs a step that the disk or the sandbox may refuse. */
export function guarded<Result>(p: Parser, span: Span, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (thrown) {
    if (!(thrown instanceof NuError)) throw thrown;
    p.errors.push(thrown.at(span));
  }
}

/** Runs `parse` with another file as the current one. Undefined if that file is being parsed already. */
export function inFile<Result>(
  p: Parser,
  path: string,
  text: string,
  span: Span,
  parse: () => Result,
): Result | undefined {
  if (p.openPaths.includes(path)) {
    const cycle = [...p.openPaths.slice(p.openPaths.indexOf(path)), path].join(" -> ");
    p.fail("circular_import", "These files load each other.", span, "loaded again here", cycle);
    return undefined;
  }
  const outer = p.file;
  p.file = addFile(p.program.files, path, text);
  p.openPaths.push(path);
  const result = parse();
  p.openPaths.pop();
  p.file = outer;
  return result;
}
