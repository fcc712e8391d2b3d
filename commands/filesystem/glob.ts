import { leadsBack } from "../../engine/host/expand_glob.ts";
import { type FileKind, type Files, orNothing } from "../../engine/host/mod.ts";
import { compileRichPattern, splitPlainStart } from "../../engine/lib/globs/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  checkInterrupt,
  expandTilde,
  genericError,
  IS_WINDOWS,
  joinPath,
  ListStream,
  namesOf,
  rootOf,
  withSeparators,
  withSlashes,
} from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { blaming } from "../../engine/filesystem/mod.ts";

interface Found {
  readonly path: string;
  /** The path from where the wildcards begin. */
  readonly relative: string;
  readonly depth: number;
  readonly kind: FileKind;
}

export default command({
  name: "glob",
  summary: "Find the paths that match a pattern.",
  details: "Besides `*`, `?`, `[a-z]`, `[!a]` and `**`, a pattern may have alternatives (`{a,b}`), repetitions " +
    "(`<[0-9]:1,3>`) and `(?i)`, which ignores case from there on. Hidden files match too. The paths are absolute.",
  searchTerms: ["find", "wildcard", "pattern", "files"],
  io: [["nothing", "list<string>"]],
  required: { glob: ["oneof<string, glob>", "The pattern."] },
  flags: {
    depth: ["int", "Search no more than this many levels.", "d"],
    "no-dir": ["switch", "Leave out folders.", "D"],
    "no-file": ["switch", "Leave out files.", "F"],
    "no-symlink": ["switch", "Leave out symbolic links.", "S"],
    "follow-symlinks": ["switch", "Treat a symbolic link as what it points at.", "l"],
    exclude: ["list<string>", "Patterns to leave out. A folder is not searched if one ends in `/**`.", "e"],
  },
  examples: [
    {
      about: "Find files of two kinds",
      code: "touch a.nu b.md c.txt; glob '*.{nu,md}' | path basename | sort",
      gives: "[a.nu b.md]",
    },
    {
      about: "Search every level but one folder",
      code: "mkdir src build; touch src/a.c build/b.c; glob **/*.c --exclude [build/**] | path basename",
      gives: "[a.c]",
    },
    { about: "Find only folders", code: "mkdir src; touch a.txt; glob * --no-file | path basename", gives: "[src]" },
    {
      about: "Find only files, at any depth",
      code: "mkdir src; touch src/a.c; glob ** --no-dir | path basename",
      gives: '["a.c"]',
    },
    {
      about: "Search two levels at most",
      code: "mkdir a/b; touch a/x.nu a/b/y.nu; glob **/*.nu --depth 2 | path basename",
      gives: '["x.nu"]',
    },
    {
      about: "Match one character of a set",
      code: "touch v1 v2 vx; glob 'v[0-9]' | path basename | sort",
      gives: '["v1", "v2"]',
    },
  ],
  run({ glob, depth, noDir, noFile, noSymlink, followSymlinks, exclude = [] }, _, call) {
    const text = expandTilde(typeof glob === "string" ? glob : glob.pattern, call.engine.home);
    if (text === "") throw genericError("The pattern is empty.", "give a pattern such as `*`", call.spanOf("glob"));
    const deepest = countOf(depth, "depth", call) ?? Infinity;
    const [start, rest] = splitPlainStart(withSlashes(text).replace(/\*\*\/$/, "**"));
    const pattern = blaming(call.spanOf("glob"), () => compileRichPattern(rest, IS_WINDOWS));
    const excluded = blaming(
      call.spanOf("exclude"),
      () => exclude.map((text) => compileRichPattern(withSlashes(text), IS_WINDOWS).expression),
    );
    const pruned = excluded.filter((_, index) => /(^|\/)\*\*$/.test(withSlashes(exclude[index])));
    const maxDepth = rest === "" ? 0 : Math.min(pattern.depth, deepest);
    const enters = ({ relative, depth }: Found): boolean =>
      depth < maxDepth && (depth === 0 || !pruned.some((expression) => expression.test(relative)));
    const keeps = ({ relative, depth, kind }: Found): boolean =>
      (depth > 0 || rest === "" || rest.startsWith("**")) && pattern.expression.test(relative) &&
      !excluded.some((expression) => expression.test(relative)) &&
      !(noDir && kind.isDirectory) && !(noFile && kind.isFile) && !(noSymlink && kind.isSymlink);
    const found = walk(call.host.files, searchRoot(call.cwd, start, rest), rest !== "", followSymlinks, enters);
    return new ListStream(found.filter(keeps).map(({ path }) => path));
  },
});

/** Steps up stay as they were written, since a link may lie before them. */
function searchRoot(cwd: string, start: string, rest: string): string {
  const parts = namesOf(start).filter((part) => part !== ".");
  const root = parts.reduce(joinPath, rootOf(start) === "" ? cwd : joinPath(cwd, withSeparators(rootOf(start))));
  return start === "" || (rest === "" && start.endsWith("/")) ? joinPath(root, "") : root;
}

function* walk(
  files: Files,
  root: string,
  isSearch: boolean,
  followLinks: boolean,
  enters: (found: Found) => boolean,
): Generator<Found> {
  const target = orNothing(() => files.tryStat(root));
  const kind = target && !isSearch && !followLinks ? files.tryStat(root, false) : target;
  const pending: Found[] = kind ? [{ path: root, relative: "", depth: 0, kind }] : [];
  for (let found; (found = pending.pop());) {
    checkInterrupt();
    yield found;
    if (!found.kind.isDirectory || !enters(found)) continue;
    const { path: folder } = found;
    for (const entry of orNothing(() => files.readFolder(folder))?.reverse() ?? []) {
      const path = joinPath(folder, entry.name);
      const kind = entry.isSymlink && followLinks ? orNothing(() => files.tryStat(path)) : entry;
      if (!kind || (entry.isSymlink && kind.isDirectory && leadsBack(files, path, root))) continue;
      pending.push({ path, relative: withSlashes(joinPath(found.relative, entry.name)), depth: found.depth + 1, kind });
    }
  }
}
