import { command } from "../../engine/runtime/mod.ts";
import { mapText } from "../strings/_text.ts";
import { partsOf } from "../../engine/base/mod.ts";
import { pathIo } from "./_io.ts";

export default command({
  name: "path split",
  summary: "List the parts of a path.",
  searchTerms: ["components"],
  io: pathIo("list<string>"),
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "The root is a part", code: "'/srv/logs/' | path split", gives: "[/ srv logs]" },
    { about: "Split each path", code: "[a/b c/d/e] | path split", gives: "[[a, b], [c, d, e]]" },
  ],
  run: (_, input) => mapText(input, [], partsOf),
});
