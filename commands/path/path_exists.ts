import { orNothing } from "../../engine/host/mod.ts";
import { inRows } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { mapText } from "../strings/_text.ts";
import { absolutePath } from "./_locate.ts";
import { pathIo } from "./_io.ts";

export default command({
  name: "path exists",
  summary: "Tell whether anything is at a path.",
  details: "It gives false for a path that the system does not let you reach. One outside the sandbox is an error.",
  searchTerms: ["test", "check"],
  io: pathIo("bool"),
  flags: { "no-symlink": ["switch", "Count a link as existing even if its target does not.", "n"] },
  isConst: true,
  isPure: false,
  keepsMetadata: true,
  examples: [
    { about: "Check two paths", code: "[. missing] | path exists", gives: "[true false]" },
    { about: "Test one file", code: "touch a; 'a' | path exists", gives: "true" },
    {
      about: "Count a link whose target is gone",
      code: "^ln -s gone link; 'link' | path exists --no-symlink",
      gives: "true",
    },
  ],
  run: ({ noSymlink }, input, call) =>
    mapText(inRows(input), [], (path) => {
      if (path === "" || path.includes("\0")) return false;
      return orNothing(() => call.host.files.tryStat(absolutePath(path, call), !noSymlink)) !== undefined;
    }),
});
