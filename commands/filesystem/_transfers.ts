// What `cp` and `mv` share: working out which path goes where.
import { FileChanges, isSameFile } from "../../engine/host/file_changes.ts";
import type { FileInfo } from "../../engine/host/mod.ts";
import type { Call } from "../../engine/runtime/mod.ts";
import {
  baseNameOf,
  genericError,
  type Glob,
  joinPath,
  type NuError,
  withoutFinalSlash,
  withSlashes,
} from "../../engine/values/mod.ts";
import { Questions } from "./_confirm.ts";
import { fileNotFound, type Transfer } from "../../engine/filesystem/mod.ts";
import { type PathArgument, pathArguments } from "./_paths.ts";

export interface Transfers {
  readonly transfers: readonly Transfer[];
  readonly target: PathArgument;
  /** The target is a folder that exists, and the sources go into it. */
  readonly isIntoFolder: boolean;
}

export function planTransfers(call: Call, paths: readonly (Glob | string)[], all: boolean): Transfers {
  if (paths.length < 2) {
    throw genericError(`The ${paths.length === 0 ? "source" : "target"} is missing.`, "needs a source and a target");
  }
  const given = pathArguments(call, "paths", paths);
  const target = given.pop()!;
  const contentsOnly = new Set<string>();
  const sources = new Set(given.flatMap((argument) => {
    const matches = argument.matches({ literalDot: !all });
    if (matches.length === 0) throw fileNotFound(argument.path).at(argument.span);
    // As in other shells, `cp -r theme/. site` means what is in the folder, not the folder.
    if (/(^|\/)\.\.?\/*$/.test(withSlashes(argument.glob.pattern))) {
      for (const match of matches) contentsOnly.add(match);
    }
    return matches;
  }));
  const path = withoutFinalSlash(target.path);
  const changes = call.host.use(FileChanges);
  const existing = target.blame(() => changes.inspect(path));
  // Where the disk ignores case, `mv docs Docs` finds the folder itself at the target, and means to rename it.
  const respells = (from: string): boolean => {
    const source = from !== path && from.toLowerCase() === path.toLowerCase() && changes.inspect(from, false);
    return Boolean(source && isSameFile(source, existing!));
  };
  const isIntoFolder = existing?.isDirectory === true && !(sources.size === 1 && respells([...sources][0]));
  if (!isIntoFolder && sources.size > 1) throw notAFolder(target);
  const transfers = [...sources].map((from) => {
    const isContents = contentsOnly.has(from);
    return { from, to: isIntoFolder && !isContents ? joinPath(path, baseNameOf(from)) : path, isContents };
  });
  return { transfers, target, isIntoFolder };
}

export function notAFolder({ path, span }: PathArgument): NuError {
  return genericError("The target is not a folder.", `${path} would have to be one`, span);
}

/** Whether a file may be overwritten, by the flags that both commands have. */
export function overwriteRule(
  call: Call,
  flags: { readonly noClobber: boolean; readonly update: boolean; readonly interactive: boolean },
): (source: FileInfo, to: string, target: FileInfo) => boolean {
  const questions = flags.interactive ? new Questions(call) : undefined;
  return (source, to, target) =>
    !flags.noClobber && !(flags.update && source.mtime! <= target.mtime!) &&
    (questions?.confirm(`Overwrite ${to}?`) ?? true);
}
