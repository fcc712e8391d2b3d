import { FileChanges } from "../../engine/host/file_changes.ts";
import { command } from "../../engine/runtime/mod.ts";
import { genericError, missingParameter, withoutFinalSlash } from "../../engine/values/mod.ts";
import { explaining } from "../../engine/filesystem/mod.ts";
import { Outcomes } from "./_outcomes.ts";
import { pathArguments } from "./_paths.ts";

export default command({
  name: "mkdir",
  summary: "Make folders, and any parents that they lack.",
  searchTerms: ["directory", "folder", "create"],
  io: [["nothing", "nothing"], ["nothing", "table<path: string, created: bool, error: oneof<nothing, string>>"]],
  rest: { rest: ["oneof<glob, directory>", "The folders. One that exists is left as it is."] },
  flags: { verbose: ["switch", "Give a table of what became of each.", "v"] },
  examples: [
    { about: "Make nested folders", code: "mkdir site/css; 'site/css' | path type", gives: "'dir'" },
    { about: "Make several folders", code: "mkdir in out; ls | get name", gives: "[in, out]" },
    { about: "Report on each folder", code: "mkdir --verbose logs | get created", gives: "[true]" },
  ],
  run({ rest, verbose }, _, call) {
    if (rest.length === 0) throw missingParameter("a folder");
    const outcomes = new Outcomes("created");
    for (const argument of pathArguments(call, "rest", rest, true)) {
      const make = (): void => call.host.use(FileChanges).ensureFolder(withoutFinalSlash(argument.path));
      outcomes.attempt(
        argument.path,
        () =>
          argument.blame(() => explaining(make, ({ message }) => genericError(message, `can't make ${argument.path}`))),
      );
    }
    return outcomes.result(verbose, call);
  },
});
