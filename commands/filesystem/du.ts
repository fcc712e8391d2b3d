import { globMatcher } from "../../engine/lib/globs/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Filesize, Glob, ListStream, Rec, type Value, withMetadata } from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { blaming, measure, type Usage } from "../../engine/filesystem/mod.ts";
import { pathArguments } from "./_paths.ts";

export default command({
  name: "du",
  summary: "Measure the space that files and folders take.",
  details: "`apparent` is the length of the content, and `physical` the space on the disk.",
  searchTerms: ["disk", "usage", "size"],
  io: [["nothing", "table"]],
  rest: { path: ["oneof<glob, string>", "What to measure. The default is everything in the working folder."] },
  flags: {
    deref: ["switch", "Measure what a symbolic link points at.", "r"],
    long: ["switch", "Also give the folders and files inside each one.", "l"],
    exclude: ["glob", "Leave out the files whose paths match this pattern.", "x"],
    "max-depth": ["int", "Enter no more than this many levels of folders.", "d"],
    "min-size": ["int", "Leave out files of fewer bytes than this.", "m"],
    all: ["switch", "Let `*` match hidden files.", "a"],
  },
  examples: [
    { about: "Measure a file", code: "'12345' | save n.txt; du n.txt | get 0.apparent", gives: "5b" },
    { about: "Find what takes the most space here", code: "du | sort-by --reverse physical | first 3" },
    {
      about: "Leave out files by pattern",
      code:
        "mkdir d; 'abc' | save d/a.txt; 'abcdef' | save d/b.tmp; du --long d --exclude '*.tmp' | get 0.files.path | path basename",
      gives: '["a.txt"]',
    },
    { about: "Go only one level down", code: "mkdir a/b/c; du --long --max-depth 1 a" },
    { about: "Count only files of a megabyte or more", code: "du --min-size 1_000_000" },
  ],
  run({ path, deref, long, exclude, maxDepth, minSize, all }, _, call) {
    const options = {
      followLinks: deref,
      keepParts: long,
      isExcluded: exclude && blaming(call.spanOf("exclude"), () => globMatcher(exclude.pattern)),
      maxDepth: countOf(maxDepth, "maxDepth", call),
      minSize: countOf(minSize, "minSize", call),
    };
    const paths = pathArguments(call, "path", path.length > 0 ? path : [new Glob("*")])
      .flatMap((argument) => argument.matches({ literalDot: !all && path.length > 0 }));
    const rows = paths.values().map((root) => rowOf(measure(call.host, root, options), long));
    return withMetadata(new ListStream(rows), Rec.of({ path_columns: ["path"] }));
  },
});

function rowOf({ path, apparent, physical, folders, files }: Usage, long: boolean): Rec {
  const sizes = { path, apparent: new Filesize(BigInt(apparent)), physical: new Filesize(BigInt(physical)) };
  const table = (parts: readonly Usage[]): Value => parts.length > 0 ? parts.map((part) => rowOf(part, true)) : null;
  return Rec.of(long ? { ...sizes, directories: table(folders), files: table(files) } : sizes);
}
