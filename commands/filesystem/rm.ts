import { FileChanges } from "../../engine/host/file_changes.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  counted,
  endsWithSeparator,
  genericError,
  joinPath,
  lazy,
  missingParameter,
  normalizePath,
  type NuError,
  withoutFinalSlash,
} from "../../engine/values/mod.ts";
import { Questions } from "./_confirm.ts";
import { notFound } from "../../engine/filesystem/mod.ts";
import { Outcomes } from "./_outcomes.ts";
import { type PathArgument, pathArguments } from "./_paths.ts";

const trashCan = lazy("engine/filesystem/trash.ts");

export default command({
  name: "rm",
  summary: "Remove files and folders.",
  details: "It refuses the working folder and the folders above it, and asks before removing your home folder.",
  searchTerms: ["delete", "remove", "trash"],
  io: [["nothing", "nothing"], ["nothing", "table<path: string, deleted: bool, error: oneof<nothing, string>>"]],
  rest: { paths: ["oneof<glob, string>", "What to remove."] },
  flags: {
    trash: ["switch", "Move to the trash instead.", "t"],
    permanent: ["switch", "Delete, even if `$env.config.rm.always_trash` is set.", "p"],
    recursive: ["switch", "Remove a folder with all that it holds.", "r"],
    force: ["switch", "Pass over what is missing.", "f"],
    verbose: ["switch", "Give a table of what became of each path.", "v"],
    interactive: ["switch", "Ask about each path.", "i"],
    "interactive-once": ["switch", "Ask once, about them all.", "I"],
    all: ["switch", "Let `*` match hidden files.", "a"],
  },
  examples: [
    { about: "Remove the files that match", code: "touch a.tmp b.txt; rm *.tmp; ls | get name", gives: "[b.txt]" },
    { about: "Remove a folder", code: "mkdir build/lib; rm --recursive build; ls", gives: "[]" },
    { about: "Move a file to the trash", code: "rm --trash notes.txt", parseOnly: true },
    { about: "Pass over a file that is not there", code: "rm --force missing.tmp" },
    { about: "Report on each path", code: "touch a; rm --verbose a | get deleted", gives: "[true]" },
    { about: "Remove hidden files too", code: "touch .cache.tmp; rm --all *.tmp; ls --all", gives: "[]" },
    { about: "Ask once before removing many", code: "rm --interactive-once *.log", parseOnly: true },
    {
      about: "Delete for good, even where the trash is the default",
      code: "rm --permanent secret.key",
      parseOnly: true,
    },
  ],
  run({ paths, trash, permanent, recursive, force, verbose, interactive, interactiveOnce, all }, _, call) {
    if (paths.length === 0) throw missingParameter("a path");
    const found = pathArguments(call, "paths", paths).map((argument) =>
      [argument, pathsOf(call, argument, all)] as const
    );
    const targets = new Map(found.flatMap(([argument, matches]) => matches.map((path) => [path, argument] as const)));
    const questions = new Questions(call);
    if (interactiveOnce && !questions.confirm(`Remove ${counted(targets.size, "path")}?`)) return null;
    const usesTrash = trash || (call.config.rm.always_trash && !permanent);
    const changes = call.host.use(FileChanges);
    const outcomes = new Outcomes("deleted");
    for (const [{ path, glob, span }] of found.filter(([, matches]) => matches.length === 0 && !force)) {
      outcomes.fail(path, genericError(`Nothing matches ${glob.pattern}.`, "no such file", span));
    }
    for (const [path, argument] of targets) {
      const info = argument.blame(() => changes.inspect(path, false));
      // A match may have gone with its folder, but one whose name the host has garbled is still there.
      if (!info && (argument.isPattern ? !path.includes("\ufffd") : force)) continue;
      outcomes.attempt(path, () =>
        argument.blame(() => {
          if (!info) throw notFound(path);
          if (endsWithSeparator(argument.path) && !info.isDirectory) {
            throw genericError(`Can't remove ${argument.path}.`, "it is not a folder itself: leave out the slash");
          }
          if (info.isDirectory && !recursive && !changes.isEmptyFolder(path)) {
            throw genericError(`Can't remove ${path} without --recursive.`, "the folder is not empty");
          }
          if ((interactive || path === call.engine.home) && !questions.confirm(`Remove ${path}?`)) return false;
          if (usesTrash) moveToTrash(call, path);
          else if (info.isDirectory) {
            removeFolder(changes, path, (error) => outcomes.fail(path, error.at(argument.span)));
          } else changes.remove(path);
        }));
    }
    return outcomes.result(verbose, call);
  },
});

/** Throws the last failure, having told `onFailure` of the earlier ones. */
function removeFolder(changes: FileChanges, path: string, onFailure: (error: NuError) => void): void {
  let last: NuError | undefined;
  changes.removeTree(path, (error) => {
    if (last) onFailure(last);
    last = error;
  });
  if (last) throw last;
}

function pathsOf(call: Call, argument: PathArgument, all: boolean): string[] {
  const isWanted = (path: string): boolean =>
    !endsWithSeparator(argument.path) || call.host.files.tryStat(path, false)?.isDirectory === true;
  const paths = argument.isPattern
    ? argument.matches({ literalDot: !all }).filter(isWanted)
    : [withoutFinalSlash(argument.path)];
  const cwd = joinPath(call.cwd, "");
  if (!paths.some((path) => cwd.startsWith(joinPath(normalizePath(path), "")))) return paths;
  throw genericError("Can't remove the working folder, or a folder above it.", "`cd` out of it first", argument.span);
}

function moveToTrash({ host, engine, env }: Call, path: string): void {
  const data = env.get("XDG_DATA_HOME");
  trashCan().moveToTrash(host, path, { home: engine.home, data: typeof data === "string" ? data : undefined });
}
