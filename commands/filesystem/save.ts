import { FileChanges, isSameFile } from "../../engine/host/file_changes.ts";
import { type FileInfo, isIoError } from "../../engine/host/mod.ts";
import { ProgramOutput } from "../../engine/host/program_output.ts";
import { type PendingWrite, SafeWrites } from "../../engine/host/safe_writes.ts";
import { extensionOf } from "../../engine/lib/media_types/mod.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  cantConvert,
  checkInterrupt,
  CustomValue,
  type Data,
  genericError,
  isList,
  ListStream,
  NuError,
  parentOf,
  unsupportedInput,
  withMetadata,
  withoutAnnotation,
} from "../../engine/values/mod.ts";
import { blaming, explaining, folderNotFound, progressBar } from "../../engine/filesystem/mod.ts";
import { pathKeepingSlash } from "./_paths.ts";
import { savedBytes } from "../../engine/lib/text/mod.ts";

export default command({
  name: "save",
  summary: "Write the input to a file, in the format that its extension names.",
  details:
    "Anything but text and byte streams goes through `to ext` for a file called `x.ext`. With --force, the old " +
    "file is replaced only once the pipeline has ended well, so a pipeline can save over its own source.",
  searchTerms: ["write", "export", "append", "file"],
  io: [["any", "nothing"]],
  required: { filename: ["path", "The file."] },
  flags: {
    stderr: ["path", "A file for the standard error of the program that is piped in.", "e"],
    raw: ["switch", "Write the input without converting it.", "r"],
    append: ["switch", "Add to the end of the file.", "a"],
    force: ["switch", "Replace the file if it exists.", "f"],
    progress: ["switch", "Show a progress bar.", "p"],
  },
  examples: [
    { about: "Save a table as CSV", code: "[[n]; [1]] | save n.csv; open --raw n.csv", gives: '"n\\n1\\n"' },
    { about: "Add to a file", code: "'a' | save log; 'b' | save --append log; open log", gives: "'ab'" },
    {
      about: "Change a file in one pipeline",
      code: "[b a] | save list.txt; open list.txt | lines | sort | save --force list.txt; open list.txt | lines",
      gives: "[a b]",
    },
    {
      about: "Write text as it is, whatever the extension",
      code: "'[1,2]' | save --raw n.json; open --raw n.json",
      gives: '"[1,2]"',
    },
    {
      about: "Keep a program's two streams in two files",
      code: "do { ^sh -c 'printf out; printf err >&2' } | save out.txt --stderr err.txt; open err.txt",
      gives: '"err"',
    },
  ],
  finishesUpstream: true,
  upstream: (hasFlag) => hasFlag("stderr") ? { stdout: "separate", stderr: "separate" } : {},
  run({ filename, stderr, raw, append, force, progress }, input, call) {
    const path = pathKeepingSlash(call, filename);
    const errorPath = stderr === undefined ? undefined : pathKeepingSlash(call, stderr);
    if (errorPath === path) throw oneFileForBoth(call);
    const isStream = input instanceof ByteStream || input instanceof ListStream;
    if (append && isStream && call.metadata?.get("source") === path) {
      throw genericError("Appending a file to itself would never end.", "put `collect` before `save`");
    }
    const files = [{ path, key: "filename" }, ...errorPath ? [{ path: errorPath, key: "stderr" }] : []];
    const [old] = files.map(({ path, key }) =>
      blaming(call.spanOf(key), () => existingFile(call, path, force || append))
    );
    const content = raw ? input : converted(call, input, path);
    if (content instanceof CustomValue && content.save) {
      call.host.guard.checkPath("write", path, true);
      content.save(path);
      return null;
    }
    const chunks = savedBytes(content, append || !old?.isFile);
    const size = content instanceof ByteStream ? content.size : undefined;
    const bar = progress ? progressBar(call.host, path, size) : undefined;
    const writes: PendingWrite[] = [];
    try {
      writes.push(blaming(call.spanOf("filename"), () => begin(call, path, append)));
      if (errorPath) {
        // The first file exists by now, so another name for it can be told.
        const [first, second] = [path, errorPath].map((each) => call.host.use(FileChanges).inspect(each));
        if (first?.isFile && second && isSameFile(first, second)) throw oneFileForBoth(call);
        writes.push(blaming(call.spanOf("stderr"), () => begin(call, errorPath, append)));
      }
      for (const [stream, chunk] of byStream(content, chunks)) {
        if (stream === "stdout") bar?.advance(chunk.length);
        if (stream === "stdout" || errorPath) writes[stream === "stdout" ? 0 : 1].write(chunk);
        else call.host.stdio.write("stderr", chunk);
      }
      if (input instanceof ProgramOutput) input.finish();
      call.finishUpstream();
      checkInterrupt();
      while (writes.length > 0) writes.shift()!.commit();
    } finally {
      for (const write of writes) write.discard();
      bar?.finish();
    }
    return null;
  },
});

function oneFileForBoth(call: Call): NuError {
  return genericError("Both streams would go to one file.", "use `o+e>` to merge them", call.spanOf("stderr"));
}

function existingFile(call: Call, path: string, mayExist: boolean): FileInfo | undefined {
  const info = call.host.use(FileChanges).inspect(path);
  if (!info || mayExist) return info;
  throw genericError("Destination file already exists", `${path} would be lost`, undefined, "Use --force or --append.");
}

function converted(call: Call, input: Data, path: string): Data {
  const converter = `to ${extensionOf(path)}`;
  if (typeof input === "string" || input instanceof ByteStream || !call.hasCommand(converter)) return input;
  try {
    return withoutAnnotation(call.invoke(converter, withMetadata(input, call.metadata)));
  } catch (thrown) {
    if (
      !(thrown instanceof NuError) || !thrown.code.endsWith("::only_supports_this_input_type") ||
      input instanceof ListStream
    ) throw thrown;
    const help = `\`${converter}\` ${thrown.labels[0].text}`;
    throw isList(input) ? cantConvert(input, extensionOf(path), undefined, help) : unsupportedInput(help);
  }
}

function byStream(content: Data, chunks: Iterable<Uint8Array>): Iterable<["stdout" | "stderr", Uint8Array]> {
  if (content instanceof ProgramOutput && content.hasStderr) return content.both();
  return Iterator.from(chunks).map((chunk) => ["stdout", chunk]);
}

function begin(call: Call, path: string, append: boolean): PendingWrite {
  return explaining(
    () => call.host.use(SafeWrites).begin(path, append ? "append" : "truncate"),
    (refusal) => isIoError(refusal, "not_found") ? folderNotFound(parentOf(path)) : refusal,
  );
}
