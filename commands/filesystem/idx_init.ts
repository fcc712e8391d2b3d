import { command } from "../../engine/runtime/mod.ts";
import { genericError } from "../../engine/values/mod.ts";
import { FileIndex, IndexSlot } from "../../engine/filesystem/mod.ts";

export default command({
  name: "idx init",
  summary: "Index the files under a folder, in place of any earlier index.",
  details: "In a git repository it leaves out what git ignores, and elsewhere hidden files.",
  io: [["nothing", "record"]],
  required: { path: ["directory", "The folder."] },
  flags: {
    wait: ["switch", "Scan now, not when the index is first used.", "w"],
    "no-watch": ["switch", "Keep the first scan, whatever changes later."],
    "no-content-indexing": ["switch", "Keep no file's text in memory between searches."],
    "follow-symlinks": ["switch", "Treat a symbolic link as what it points at.", "f"],
  },
  examples: [
    { about: "Count the files", code: "touch a b; idx init . --wait | get files", gives: "2" },
    { about: "Scan once, and keep no text in memory", code: "idx init . --no-watch --no-content-indexing" },
  ],
  run({ path, wait, noWatch, noContentIndexing, followSymlinks }, _, call) {
    const { files } = call.host;
    if (!files.tryStat(call.path(path))?.isDirectory) {
      throw genericError("Only a folder can be indexed.", "no such folder", call.spanOf("path"));
    }
    const root = files.realPath(call.path(path));
    const index = new FileIndex(files, {
      root,
      isLive: !noWatch,
      keepsContent: !noContentIndexing,
      followsLinks: followSymlinks,
    });
    if (wait || noWatch) index.scan();
    return FileIndex.status(call.host.use(IndexSlot).index = index);
  },
});
