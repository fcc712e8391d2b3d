import { inRows } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { mapText } from "../strings/_text.ts";
import { absolutePath } from "./_locate.ts";
import { pathIo } from "./_io.ts";

const TYPE_NAMES = [
  ["isSymlink", "symlink"],
  ["isDirectory", "dir"],
  ["isFile", "file"],
  ["isBlockDevice", "block device"],
  ["isCharDevice", "char device"],
  ["isFifo", "pipe"],
  ["isSocket", "socket"],
] as const;

export default command({
  name: "path type",
  summary: "Tell what is at a path: a file, a dir, a symlink and so on, or null for nothing.",
  searchTerms: ["kind", "directory", "link"],
  io: pathIo("string"),
  isConst: true,
  isPure: false,
  keepsMetadata: true,
  examples: [
    { about: "Check two paths", code: "[. missing] | path type", gives: "[dir null]" },
    {
      about: "Tell a file from a link",
      code: "touch real; ^ln -s real link; [real link] | path type",
      gives: "[file, symlink]",
    },
  ],
  run: (_, input, call) =>
    mapText(inRows(input), [], (path) => {
      const info = path === "" ? undefined : call.host.files.tryStat(absolutePath(path, call), false);
      return info ? TYPE_NAMES.find(([test]) => info[test])?.[1] ?? "unknown" : null;
    }),
});
