import { type Change, Watcher } from "../../engine/host/watcher.ts";
import { globMatcher } from "../../engine/lib/globs/mod.ts";
import { showControls } from "../../engine/render/escapes.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import { type Closure, joinPath, ListStream, needsPositive, Rec } from "../../engine/values/mod.ts";
import { blaming, isRecoverable, notFound } from "../../engine/filesystem/mod.ts";

const DEFAULT_DEBOUNCE_MS = 100;

export default command({
  name: "watch",
  summary: "Stream the changes to a file or a folder, as they happen.",
  details:
    "Each change has an `operation` (Create, Write, Remove or Rename), a `path` and, for a rename, a `new_path`.",
  searchTerms: ["monitor", "notify", "reload", "changes"],
  io: [
    ["nothing", "nothing"],
    ["nothing", "table<operation: string, path: oneof<string, nothing>, new_path: oneof<string, nothing>>"],
  ],
  required: { path: ["path", "The file or folder."] },
  optional: {
    closure: ["closure(string, string, string)", "The older way: code to run with each change's three fields."],
  },
  flags: {
    debounce: ["duration", "Gather changes for this long, and report their net effect. The default is 100ms.", "d"],
    glob: ["string", "Report only the paths that match this pattern.", "g"],
    recursive: ["bool", "Whether to watch the folders inside too. The default is true.", "r"],
    quiet: ["switch", "Do not announce that watching has begun.", "q"],
    verbose: ["switch", "Describe every change on standard error, whether or not it matches.", "v"],
  },
  examples: [
    {
      about: "Run tests whenever a script changes",
      code: "for _ in (watch . --glob **/*.nu) { nuts test }",
      parseOnly: true,
    },
    {
      about: "Wait for a new file",
      code: "watch inbox | where operation == Create | first | get path",
      parseOnly: true,
    },
    {
      about: "Run a closure at each change, once things have settled",
      code: "watch src --debounce 500ms {|operation, path| print $'($operation) ($path)' }",
      parseOnly: true,
    },
    {
      about: "Watch one folder but not those inside it",
      code: "watch . --recursive false --quiet { ls }",
      parseOnly: true,
    },
  ],
  run({ path, closure, debounce, glob, recursive = true, quiet, verbose }, _, call) {
    const { files, stdio } = call.host;
    const say = (line: string): void => stdio.write("stderr", `${showControls(line)}\n`);
    if (debounce && debounce.ns < 0n) throw needsPositive(call.spanOf("debounce"));
    const root = blaming(call.spanOf("path"), () => {
      if (!files.tryStat(call.path(path))) throw notFound(call.path(path));
      return files.realPath(call.path(path));
    });
    const pattern = glob === undefined ? "*" : joinPath(root.replace(/[*?[]/g, "[$&]"), glob);
    const matches = blaming(call.spanOf("glob"), () => globMatcher(pattern));
    const changes = call.host.use(Watcher).watch(root, { recursive, debounceMs: debounce?.ms ?? DEFAULT_DEBOUNCE_MS })
      .filter(({ operation, path, newPath }) => {
        if (verbose) say([operation, path, newPath].filter(Boolean).join(" "));
        return [path, newPath].some((end) => end !== null && matches(end));
      });
    if (!quiet && stdio.isTerminal("stderr")) say(`Watching ${root}. Press Ctrl-C to stop.`);
    if (closure) return runOnEach(call, closure, changes);
    return new ListStream(
      changes.map(({ operation, path, newPath }) => Rec.of({ operation, path, new_path: newPath })),
    );
  },
});

/** A run that fails is reported, and the watch goes on. */
function runOnEach(call: Call, closure: Closure, changes: Iterable<Change>): null {
  const runner = call.runner(closure);
  for (const { operation, path, newPath } of changes) {
    try {
      call.print(runner.call(null, operation, path ?? "", newPath ?? ""));
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      call.engine.report(thrown, call.env);
    }
  }
  return null;
}
