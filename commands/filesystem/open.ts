import { ioError, isIoError } from "../../engine/host/mod.ts";
import { extensionOf, mediaTypeOf } from "../../engine/lib/media_types/mod.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  baseNameOf,
  ByteStream,
  coerceText,
  collect,
  type Data,
  Glob,
  isList,
  lazy,
  ListStream,
  missingParameter,
  NuError,
  type Output,
  Rec,
  shellError,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";
import { explaining, fileNotFound } from "../../engine/filesystem/mod.ts";
import { PathArgument, pathArguments } from "./_paths.ts";
import { isTextExtension, TextFile } from "../../engine/lib/text/mod.ts";

const database = lazy("commands/database/_database.ts");

const SQLITE_HEADER = "SQLite format 3\0";

const CONTENT_TYPES: ReadonlyMap<string, string> = new Map([
  ["nu", "application/x-nuscript"],
  ["nuon", "application/x-nuon"],
  ["yaml", "application/yaml"],
  ["yml", "application/yaml"],
]);

export default command({
  name: "open",
  summary: "Read a file, as structured data if its extension names a format.",
  details: "A file called `x.ext` goes through `from ext` if there is such a command, your own included. " +
    "A SQLite database is known by its content. Text files saved as UTF-16 or Windows-1252 are decoded when they are used as text.",
  searchTerms: ["load", "read", "cat", "file"],
  io: [["nothing", "any"], ["string", "any"], ["any", "any"]],
  rest: { files: ["oneof<glob, string>", "The files. Without any, the input names one."] },
  flags: { raw: ["switch", "Give the bytes as they are.", "r"] },
  examples: [
    { about: "Read data", code: "{port: 80} | save site.json; open site.json", gives: "{port: 80}" },
    { about: "Read the text instead", code: "'[1]' | save n.json; open --raw n.json", gives: "'[1]'" },
    { about: "Read several files", code: "1 | save a.json; 2 | save b.json; open *.json", gives: "[1 2]" },
    {
      about: "Read a table from a CSV file",
      code: '"part,qty\\nbolt,4" | save stock.csv; open stock.csv | get qty',
      gives: "[4]",
    },
    {
      about: "Read a text file line by line",
      code: '"one\\ntwo" | save notes.txt; open notes.txt | lines',
      gives: "[one, two]",
    },
    {
      about: "Teach it a format by defining `from EXTENSION`",
      code: "def 'from words' [] { split words }; 'oak elm' | save trees.words; open trees.words",
      gives: "[oak, elm]",
    },
  ],
  run({ files, raw }, input, call) {
    const given = files.length > 0 || call.site.spans.files
      ? pathArguments(call, "files", files)
      : argumentInInput(input, call);
    const found = given.flatMap((argument) => matchesOf(argument).map((path) => ({ argument, path })));
    const read = ({ argument, path }: typeof found[number]): Output => argument.blame(() => readFile(call, path, raw));
    if (found.length <= 1) return found.length === 0 ? null : read(found[0]);
    return new ListStream(found.values().flatMap((file) => itemsOfFile(read(file))));
  },
});

function argumentInInput(input: Data, call: Call): PathArgument[] {
  if (input === null) throw missingParameter("a file name");
  const value = collect(input);
  return [new PathArgument(call, value instanceof Glob ? value : new Glob(coerceText(value)), call.head)];
}

function matchesOf(argument: PathArgument): string[] {
  return argument.blame(() =>
    explaining(
      () => argument.matches(),
      (refusal) => isIoError(refusal, "not_found") ? fileNotFound(argument.path) : refusal,
    )
  );
}

/** Among several files, a table gives its rows. */
function itemsOfFile(content: Output): Iterable<Value> {
  if (content instanceof ListStream) return content;
  const value = collect(content);
  return isList(value) ? value : [value];
}

function readFile(call: Call, path: string, raw: boolean): Output {
  const { files } = call.host;
  const info = files.tryStat(path);
  if (info?.isDirectory) throw ioError("is_a_directory", "It is a folder.", path, "List it with `ls`.");
  if (!raw && info?.isFile && info.size >= 512 && startsAsDatabase(call, path)) {
    return database().databaseAt(call, path);
  }
  const extension = extensionOf(path);
  const converter = raw ? undefined : converterFor(call, path);
  const chunks = files.readChunks(path, (close) => call.engine.running.closeAtEnd(close));
  const size = info?.isFile && info.size > 0 ? info.size : undefined;
  const stream = !raw && !converter && isTextExtension(extension)
    ? new TextFile(chunks, size, (codePage) => call.warn(guessWarning(path, codePage)))
    : new ByteStream(chunks, "unknown", size);
  if (converter) return convert(call, converter, withMetadata(stream, Rec.of({ source: path })), path);
  const type = CONTENT_TYPES.get(extension) ?? mediaTypeOf(extension);
  return withMetadata(stream, Rec.of(type ? { source: path, content_type: type } : { source: path }));
}

function startsAsDatabase(call: Call, path: string): boolean {
  const [start] = call.host.files.readChunks(path);
  return start !== undefined && String.fromCharCode(...start.subarray(0, SQLITE_HEADER.length)) === SQLITE_HEADER;
}

/** For `a.tar.gz`, `from tar.gz` or else `from gz`. */
function converterFor(call: Call, path: string): string | undefined {
  const parts = baseNameOf(path).toLowerCase().split(".");
  return parts.slice(1).map((_, index) => `from ${parts.slice(index + 1).join(".")}`)
    .find((name) => call.hasCommand(name));
}

function convert(call: Call, converter: string, stream: Output, path: string): Output {
  try {
    return call.invoke(converter, stream);
  } catch (thrown) {
    if (!(thrown instanceof NuError) || /^nuts::|::interrupted$/.test(thrown.code)) throw thrown;
    throw shellError("error", `Can't read ${baseNameOf(path)} with \`${converter}\`.`, {
      title: `Error while parsing as ${converter.replace("from ", "")}`,
      label: thrown.message,
      help: "`open --raw` gives the file's content as it is.",
      inner: [thrown],
    });
  }
}

function guessWarning(path: string, codePage: string): NuError {
  return shellError("guessed_encoding", `${baseNameOf(path)} is not UTF-8, so it was read as ${codePage}.`, {
    help: "To name another code page: `open --raw FILE | decode NAME`.",
  });
}
