import { command } from "../../engine/runtime/mod.ts";
import { joinPath } from "../../engine/values/mod.ts";
import { mapText } from "../strings/_text.ts";
import { fileNameOf, folderOf } from "../../engine/base/mod.ts";
import { pathIo } from "./_io.ts";

export default command({
  name: "path basename",
  summary: "Get the last part of a path.",
  searchTerms: ["filename", "name"],
  io: pathIo("string"),
  flags: { replace: ["string", "Give the whole path, with this as its last part.", "r"] },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Get a file's name", code: "'logs/may.txt' | path basename", gives: "'may.txt'" },
    {
      about: "Name a file beside it",
      code: "'logs/may.txt' | path basename --replace june.txt",
      gives: "'logs/june.txt'",
    },
    { about: "Take the name of each path", code: "[src/a.c docs/b.md] | path basename", gives: '["a.c", "b.md"]' },
  ],
  run: ({ replace }, input) =>
    mapText(input, [], (path) => {
      const name = fileNameOf(path);
      return replace === undefined ? name : joinPath(name === "" ? path : folderOf(path)!, replace);
    }),
});
