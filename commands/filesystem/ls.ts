import {
  expandGlob,
  type Expansion,
  leadsToFolder,
  relativeNamer,
  relativePath,
  sortedEntries,
} from "../../engine/host/expand_glob.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  baseNameOf,
  genericError,
  joinPath,
  ListStream,
  locate,
  namesOf,
  Rec,
  rootOf,
  withMetadata,
  withoutFinalSlash,
  withSlashes,
} from "../../engine/values/mod.ts";
import { type ListingOptions, listingRow, notFound } from "../../engine/filesystem/mod.ts";
import { PathArgument, pathArguments, placeOf } from "./_paths.ts";

interface Options extends ListingOptions {
  readonly all: boolean;
  readonly shortNames: boolean;
  readonly fullPaths: boolean;
  readonly directory: boolean;
}

const METADATA = Rec.of({ path_columns: ["name"], table_width_priority_columns: ["name"] });

export default command({
  name: "ls",
  summary: "List files, with their types, sizes and times of change.",
  searchTerms: ["dir", "list", "folder"],
  io: [["nothing", "table"]],
  rest: {
    pattern: ["oneof<glob, string>", "Folders to list, or patterns to match. The default is the working folder."],
  },
  flags: {
    all: ["switch", "Include hidden files.", "a"],
    long: ["switch", "Give every column: mode, owner, link target and more.", "l"],
    "short-names": ["switch", "Give names without their folders.", "s"],
    "full-paths": ["switch", "Give absolute paths.", "f"],
    du: ["switch", "Give a folder the size of all that it holds.", "d"],
    directory: ["switch", "List a folder itself, not what it holds.", "D"],
    "mime-type": ["switch", "Give a file's media type, judged by its name, in place of `file`.", "m"],
    threads: ["switch", "No effect: the rows always come sorted, from one thread.", "t"],
  },
  examples: [
    { about: "List a folder", code: "mkdir src; touch src/b src/a; ls src | get name", gives: "[src/a src/b]" },
    { about: "Search every level", code: "mkdir a/b; touch a/b/x.nu; ls **/*.nu | get name", gives: "[a/b/x.nu]" },
    { about: "Find the files changed today", code: "ls | where type == file and modified > ((date now) - 1day)" },
    { about: "Include hidden files", code: "touch .env app; ls --all | get name", gives: '[".env", app]' },
    {
      about: "Leave the folder out of each name",
      code: "mkdir src; touch src/a.c; ls --short-names src | get name",
      gives: '["a.c"]',
    },
    { about: "List a folder itself", code: "mkdir src; touch src/a.c; ls --directory src | get name", gives: "[src]" },
    { about: "Show media types", code: "touch page.html; ls --mime-type | get type", gives: "[text/html]" },
    { about: "Show owners and permissions", code: "touch a; ls --long | select name user mode" },
    { about: "Give absolute paths", code: "ls --full-paths" },
    { about: "Find the largest folders", code: "ls --du | sort-by --reverse size" },
  ],
  run(options, _, call) {
    const given = pathArguments(call, "pattern", options.pattern);
    if (given.length === 0 && !call.site.spans.pattern?.length) given.push(new PathArgument(call, ".", call.head));
    const listings = given.map((argument) => argument.blame(() => list(call, argument, options)));
    return withMetadata(
      new ListStream(listings.length === 1 ? listings[0] : listings.values().flatMap((rows) => rows)),
      METADATA,
    );
  },
});

/** Fails at once if nothing matches, and makes the rows as they are asked for. */
function list(call: Call, argument: PathArgument, options: Options): Iterable<Rec> {
  const { files } = call.host;
  const { pattern } = argument.glob;
  if (pattern === "") throw notFound("the path is empty");
  const folder = withoutFinalSlash(argument.path);
  if (!options.directory && !argument.isPattern && leadsToFolder(files, folder)) {
    const paths = sortedEntries(files, folder).map(({ name }) => joinPath(folder, name));
    return rowsOf(call, argument, { base: folder, paths }, options);
  }
  const { base, paths } = expandGlob(files, argument.glob, placeOf(call), {
    skipHiddenFolders: !options.all,
    dotEntries: true,
  });
  const rest = Iterator.from(paths);
  const first = rest.next();
  if (first.done) throw genericError(`Nothing matches ${pattern}.`, "no such file or folder");
  return rowsOf(call, argument, { base, paths: [[first.value], rest].values().flatMap((part) => part) }, options);
}

function* rowsOf(call: Call, argument: PathArgument, { base, paths }: Expansion, options: Options): Generator<Rec> {
  const lastPart = namesOf(argument.glob.pattern).findLast((part) => part !== ".") ?? "";
  const showsHidden = options.all || (lastPart.startsWith(".") && lastPart !== "..");
  const isNamed = options.directory && !argument.isPattern;
  const nameOf = namer(call, argument, base, options);
  try {
    for (const path of paths) {
      if (showsHidden || isNamed || baseNameOf(path)[0] !== ".") {
        yield listingRow(call.host, path, nameOf(path), options);
      }
    }
  } catch (thrown) {
    throw locate(thrown, argument.span);
  }
}

function namer(call: Call, { glob }: PathArgument, base: string, options: Options): (path: string) => string {
  if (options.shortNames) return (path) => baseNameOf(path) || path;
  const startsAtHome = !glob.literal && /^~(\/|$)/.test(withSlashes(glob.pattern));
  if (options.fullPaths || rootOf(glob.pattern) !== "" || startsAtHome) return (path) => path;
  const { cwd } = call;
  return options.directory ? (path) => relativePath(path, cwd) || "." : relativeNamer(base, cwd);
}
