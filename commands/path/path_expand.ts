import { orNothing } from "../../engine/host/mod.ts";
import { inRows } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { genericError, joinPath } from "../../engine/values/mod.ts";
import { mapText } from "../strings/_text.ts";
import { absolutePath, expandShorthand } from "./_locate.ts";
import { pathIo } from "./_io.ts";

export default command({
  name: "path expand",
  summary: "Make a path absolute, working out `~`, dots and links.",
  searchTerms: ["absolute", "resolve", "canonical", "realpath"],
  io: pathIo("string"),
  flags: {
    strict: ["switch", "Fail if nothing is at the path.", "s"],
    "no-symlink": ["switch", "Leave links as they are.", "n"],
  },
  isConst: true,
  isPure: false,
  keepsMetadata: true,
  examples: [
    { about: "Work out a step up", code: "'/no/such/../place' | path expand", gives: "'/no/place'" },
    { about: "Work out the home folder", code: "'~/notes' | path expand" },
    {
      about: "Fail where nothing is at the path",
      code: "try { 'missing' | path expand --strict } catch { 'absent' }",
      gives: '"absent"',
    },
    {
      about: "Leave a link as it is",
      code: "touch real; ^ln -s real link; 'link' | path expand --no-symlink | path basename",
      gives: '"link"',
    },
  ],
  run: ({ strict, noSymlink }, input, call) =>
    mapText(inRows(input), [], (path) => {
      if (noSymlink && !strict) return absolutePath(path, call);
      const real = orNothing(() => call.host.files.realPath(joinPath(call.cwd, expandShorthand(path, call))));
      if (real === undefined && strict) throw genericError("Could not expand path", `nothing is at '${path}'`);
      return real === undefined || noSymlink ? absolutePath(path, call) : real;
    }),
});
