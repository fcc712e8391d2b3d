import { FileChanges } from "../../engine/host/file_changes.ts";
import { FileStatuses } from "../../engine/host/file_status.ts";
import type { NewTime } from "../../engine/host/mod.ts";
import { parseTouchDate } from "../../engine/lib/dates/mod.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  DateTime,
  genericError,
  incompatibleParameters,
  incorrectValue,
  missingParameter,
} from "../../engine/values/mod.ts";
import { blaming, explaining, notFound } from "../../engine/filesystem/mod.ts";
import { type PathArgument, pathArguments } from "./_paths.ts";

interface Options {
  readonly reference: string | undefined;
  readonly timestamp: DateTime | undefined;
  readonly date: string | undefined;
  readonly modified: boolean;
  readonly access: boolean;
  readonly noCreate: boolean;
  readonly noDeref: boolean;
}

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
    {
      about: "Pass over a file that is missing",
      code: "touch --no-create absent; 'absent' | path exists",
      gives: "false",
    },
    {
      about: "Set only the time of the last change",
      code: "touch a; touch --modified --timestamp 2030-05-02T12:00:00Z a; (ls a).0.modified == 2030-05-02T12:00:00Z",
      gives: "true",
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

function timesToSet(call: Call, { reference, timestamp, date, noDeref }: Options): readonly NewTime[] {
  if (timestamp) {
    if (reference === undefined && date === undefined) return [timestamp.ns, timestamp.ns];
    throw incompatibleParameters("--timestamp cannot go with --reference or --date", call.spanOf("timestamp"));
  }
  const base = reference === undefined
    ? undefined
    : blaming(call.spanOf("reference"), () => timesOf(call, call.path(reference), !noDeref));
  if (date === undefined) return base ?? ["now", "now"];
  const times = (base ?? [DateTime.now().ns, DateTime.now().ns]).map((ns) => parseTouchDate(date, ns));
  if (times.every((time) => time !== undefined)) return times;
  throw incorrectValue("expected a date such as `2030-05-02 14:00` or `3 days ago`", call.spanOf("date"));
}

function timesOf(call: Call, path: string, followLink: boolean): bigint[] {
  const status = call.host.use(FileStatuses).of(path, true, followLink);
  if (!status) throw notFound(path);
  return [status.accessed ?? 0n, status.modified ?? 0n];
}

function touch(call: Call, path: string, [accessed, changed]: readonly NewTime[], options: Options): void {
  const { access, modified, noCreate, noDeref } = options;
  if (!call.host.use(FileChanges).inspect(path, !noDeref)) {
    if (noCreate) return;
    if (noDeref) throw notFound(path);
    call.host.files.openWriter(path, "append").close();
    if (changed === "now") return;
  }
  const [newAccess, newChange] = [
    modified && !access ? "keep" : accessed,
    access && !modified ? "keep" : changed,
  ] as const;
  call.host.use(FileStatuses).setTimes(path, newAccess, newChange, !noDeref);
}
