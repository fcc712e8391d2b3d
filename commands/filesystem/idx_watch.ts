import { type Change, Watcher } from "../../engine/host/watcher.ts";
import { globMatcher, isGlobPattern } from "../../engine/lib/globs/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { genericError, joinPath, ListStream, Rec, withSlashes } from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { currentIndex, isLeftOut } from "../../engine/filesystem/mod.ts";

const DEBOUNCE_MS = 50;
const KINDS = { Create: "created", Write: "modified", Remove: "removed", Rename: "removed" };

export default command({
  name: "idx watch",
  summary: "Stream the changes to the files in the index: created, modified or removed.",
  searchTerms: ["monitor", "notify", "changes"],
  io: [["nothing", "table<kind: string, path: string>"]],
  optional: {
    pattern: ["string", "Report only this path or folder, or what matches this pattern, from the index's top."],
  },
  flags: {
    ignore: ["list<string>", "Paths, folders or patterns to leave out.", "i"],
    timeout: ["duration", "End after this long.", "t"],
    "max-events": ["int", "End after this many changes.", "n"],
  },
  examples: [{
    about: "Wait a moment for a script to change",
    code: "idx init .; idx watch '**/*.nu' -n 1 -t 10ms",
    gives: "[]",
  }],
  run({ pattern, ignore = [], timeout, maxEvents }, _, call) {
    const index = currentIndex(call.host);
    const { root, isLive } = index.options;
    if (!isLive) throw genericError("This index does not watch.", "it was made with --no-watch");
    const most = countOf(maxEvents, "maxEvents", call) ?? Infinity;
    const scan = index.scan();
    const isWanted = selector(pattern || "*");
    const ignored = ignore.map(selector);
    const isReported = (path: string): boolean => {
      const relative = withSlashes(path.slice(joinPath(root, "").length));
      const steps = relative.split("/").map((_, place, parts) => parts.slice(0, place + 1).join("/"));
      return isWanted(relative) && !ignored.some((matches) => matches(relative)) &&
        !steps.some((step) => isLeftOut(scan, step, step !== relative));
    };
    const events = call.host.use(Watcher).watch(root, {
      recursive: true,
      debounceMs: DEBOUNCE_MS,
      timeoutMs: timeout?.ms,
    })
      .flatMap(eventsOf).filter(({ path }) => isReported(path));
    return new ListStream(events.take(most).map(Rec.of));
  },
});

function selector(text: string): (path: string) => boolean {
  return isGlobPattern(text) ? globMatcher(text) : (path) => joinPath(path, "").startsWith(joinPath(text, ""));
}

/** A rename is a removal and a creation. */
function* eventsOf({ operation, path, newPath }: Change): Generator<{ kind: string; path: string }> {
  if (path !== null) yield { kind: KINDS[operation], path };
  if (newPath !== null) yield { kind: "created", path: newPath };
}
