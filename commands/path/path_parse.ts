import { command } from "../../engine/runtime/mod.ts";
import { IS_WINDOWS, prefixOf, Rec, Shape } from "../../engine/values/mod.ts";
import { mapText } from "../strings/_text.ts";
import { fileNameOf, folderOf } from "../../engine/base/mod.ts";
import { pathIo } from "./_io.ts";

const PARSED = Shape.of([...IS_WINDOWS ? ["prefix"] : [], "parent", "stem", "extension"]);

export default command({
  name: "path parse",
  summary: "Take a path apart into its parent, stem and extension.",
  searchTerms: ["extension", "stem", "suffix"],
  io: pathIo("record", "table"),
  flags: { extension: ["string", "The extension to look for, without its first dot.", "e"] },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Parse a path", code: "'logs/may.txt' | path parse", gives: "{parent: logs, stem: may, extension: txt}" },
    {
      about: "Name a double extension",
      code: "'src.tar.gz' | path parse --extension tar.gz | get stem",
      gives: "'src'",
    },
    {
      about: "Take the extension of each path",
      code: "[a.md b.tar.gz] | path parse | get extension",
      gives: "[md, gz]",
    },
    { about: "Keep the extension in the stem", code: "'v1.2' | path parse --extension '' | get stem", gives: '"v1.2"' },
  ],
  run: ({ extension }, input) =>
    mapText(input, [], (path) => {
      const name = fileNameOf(path);
      const dot = extensionDot(name, extension);
      return new Rec(PARSED, [
        ...IS_WINDOWS ? [prefixOf(path)] : [],
        folderOf(path) ?? "",
        name.slice(0, dot),
        name.slice(dot + 1),
      ]);
    }),
});

/** The name's length where it has no extension. */
function extensionDot(name: string, extension: string | undefined): number {
  if (extension === undefined) return name.lastIndexOf(".") > 0 ? name.lastIndexOf(".") : name.length;
  return extension !== "" && name.endsWith(`.${extension}`) ? name.length - extension.length - 1 : name.length;
}
