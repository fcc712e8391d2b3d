import { FileChanges } from "../../engine/host/file_changes.ts";
import { ioError } from "../../engine/host/io_error.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  type DateTime,
  genericError,
  incompatibleParameters,
  incorrectValue,
  missingParameter,
} from "../../engine/values/mod.ts";
import { blaming, explaining, type PathArgument, pathArguments } from "./_paths.ts";
import { parseTouchDate } from "./_touch_date.ts";

interface Options {
  readonly reference: string | undefined;
  readonly timestamp: DateTime | undefined;
  readonly date: string | undefined;
  readonly modified: boolean;
  readonly access: boolean;
  readonly noCreate: boolean;
  readonly noDeref: boolean;
}

/** In milliseconds since 1970. */
type Times = readonly [accessed: number, modified: number];

export default command({
  name: "touch",
  summary: "Make empty files, or set the times of files that exist.",
  searchTerms: ["create", "file", "timestamp"],
  io: [["nothing", "nothing"]],
  rest: { files: ["oneof<glob, string>", "The files. `-` is whatever standard output goes to."] },
  flags: {
    reference: ["path", "Take the times from this file.", "r"],
    timestamp: ["datetime", "Set this time, not the present.", "t"],
    date: [
      "string",
      "Set the time that this text names, such as `2 days ago`, counted from --reference if given.",
      "d",
    ],
    modified: ["switch", "Set only the time of the last change.", "m"],
    access: ["switch", "Set only the time of the last access.", "a"],
    "no-create": ["switch", "Pass over a file that is missing.", "c"],
    "no-deref": ["switch", "Set the times of a symbolic link itself.", "s"],
  },
  examples: [
    { about: "Make two empty files", code: "touch a b; ls | get name", gives: "[a b]" },
    {
      about: "Date a file a day before another",
      code: "touch -t 2030-05-02T12:00:00Z a; touch -r a -d yesterday b; (ls b).0.modified",
      gives: "2030-05-01T12:00:00Z",
    },
  ],
  run(options, _, call) {
    if (options.files.length === 0) throw missingParameter("a file");
    const times = timesToSet(call, options);
    for (const argument of pathArguments(call, "files", options.files, true)) {
      for (const path of pathsOf(argument)) {
        argument.blame(() =>
          explaining(
            () => touch(call, path, times, options),
            ({ message }) => genericError(message, `can't touch ${path}`),
          )
        );
      }
    }
    return null;
  },
});

function pathsOf(argument: PathArgument): string[] {
  if (!argument.isPattern) return [argument.glob.pattern === "-" ? "/dev/stdout" : argument.path];
  const paths = argument.matches();
  if (paths.length > 0) return paths;
  throw genericError(
    `Nothing matches ${argument.glob.pattern}.`,
    "quote it to make a file of this name",
    argument.span,
  );
}

/** Undefined means the present. */
function timesToSet(call: Call, { reference, timestamp, date, noDeref }: Options): Times | undefined {
  if (timestamp) {
    if (reference === undefined && date === undefined) return [toMs(timestamp), toMs(timestamp)];
    throw incompatibleParameters("--timestamp cannot go with --reference or --date", call.spanOf("timestamp"));
  }
  const base = reference === undefined
    ? undefined
    : blaming(call.spanOf("reference"), () => timesOf(call, call.path(reference), !noDeref));
  if (date === undefined) return base;
  const [accessed, modified] = (base ?? [Date.now(), Date.now()]).map((ms) => parseTouchDate(date, ms));
  if (accessed !== undefined && modified !== undefined) return [accessed, modified];
  throw incorrectValue("expected a date such as `2030-05-02 14:00` or `3 days ago`", call.spanOf("date"));
}

function toMs({ ns }: DateTime): number {
  return Number(ns / 1000n) / 1000;
}

function timesOf(call: Call, path: string, followLink: boolean): Times {
  const info = call.host.files.tryStat(path, followLink);
  if (!info) throw ioError("not_found", "No such file or folder.", path);
  return [Number(info.atime), Number(info.mtime)];
}

function touch(call: Call, path: string, times: Times | undefined, options: Options): void {
  const { access, modified, noCreate, noDeref } = options;
  const changes = call.host.use(FileChanges);
  let info = changes.inspect(path, !noDeref);
  if (!info) {
    if (noCreate) return;
    if (noDeref) throw ioError("not_found", "No such file or folder.", path);
    call.host.files.openWriter(path, "append").close();
    if (!times) return;
    info = changes.inspect(path)!;
  }
  const [newAccess, newChange] = times ?? [Date.now(), Date.now()];
  changes.setTimes(
    path,
    modified && !access ? Number(info.atime) : newAccess,
    access && !modified ? Number(info.mtime) : newChange,
    !noDeref,
  );
}
