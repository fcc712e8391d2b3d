import { command } from "../../engine/runtime/mod.ts";
import { joinPath } from "../../engine/values/mod.ts";
import { mapText } from "../strings/_text.ts";
import { folderOf, remainderOf } from "../../engine/base/mod.ts";
import { pathIo } from "./_io.ts";

export default command({
  name: "path dirname",
  summary: "Get the folder that a path lies in.",
  searchTerms: ["parent", "folder", "directory"],
  io: pathIo("string"),
  flags: {
    replace: ["string", "Give the whole path, with this in place of the folder.", "r"],
    "num-levels": ["int", "How many levels to go up.", "n"],
  },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Go up two levels", code: "'/srv/logs/may.txt' | path dirname --num-levels 2", gives: "'/srv'" },
    { about: "Move to another folder", code: "'logs/may.txt' | path dirname --replace old", gives: "'old/may.txt'" },
    { about: "Take the folder of each path", code: "[src/a.c docs/api/b.md] | path dirname", gives: "[src, docs/api]" },
  ],
  run: ({ replace, numLevels = 1n }, input) =>
    mapText(input, [], (path) => {
      let folder = path;
      for (let level = 0, parent; level < numLevels && (parent = folderOf(folder)) !== undefined; level++) {
        folder = parent;
      }
      if (replace === undefined) return folder;
      const remainder = remainderOf(path, folder);
      return remainder ? joinPath(replace, remainder) : replace;
    }),
});
