import { command } from "../../engine/runtime/mod.ts";
import { shellError } from "../../engine/values/mod.ts";
import { mapText } from "../strings/_text.ts";
import { expandShorthand } from "./_locate.ts";
import { pathIo } from "./_io.ts";
import { remainderOf } from "../../engine/base/mod.ts";

export default command({
  name: "path relative-to",
  summary: "Write a path from a folder that it lies in.",
  details: "Both must be absolute, or both relative. The disk is not consulted.",
  searchTerms: ["strip", "prefix"],
  io: pathIo("string"),
  required: { path: ["string", "The folder to start from."] },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Drop a prefix", code: "'/srv/logs/may.txt' | path relative-to /srv", gives: "'logs/may.txt'" },
    { about: "Shorten each path", code: "[/srv/a /srv/b/c] | path relative-to /srv", gives: "[a, b/c]" },
  ],
  run({ path: folder }, input, call) {
    const start = expandShorthand(folder, call);
    return mapText(input, [], (path) => {
      const remainder = remainderOf(expandShorthand(path, call), start);
      if (remainder !== undefined) return remainder;
      throw shellError("cant_convert", "The path does not lie in that folder.", {
        label: `'${path}' does not begin with this`,
        span: call.spanOf("path"),
      });
    });
  },
});
