import { ioError } from "../../engine/host/mod.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import { coerceText, expandManyDots, expandTilde, Glob, joinPath } from "../../engine/values/mod.ts";
import { blaming, folderNotFound } from "../../engine/filesystem/mod.ts";
import { withoutColours } from "./_paths.ts";

export default command({
  name: "cd",
  summary: "Change the working folder.",
  searchTerms: ["change", "directory", "folder", "chdir"],
  io: [["nothing", "nothing"]],
  optional: { path: ["directory", "The folder: `-` is the previous one, and the default is your home."] },
  flags: { physical: ["switch", "Resolve symbolic links, before any `..` is worked out.", "P"] },
  examples: [
    { about: "Enter a folder", code: "mkdir docs; cd docs; $env.PWD | path basename", gives: "'docs'" },
    {
      about: "Go back to the previous folder",
      code: "mkdir a b; cd a; cd ../b; cd -; $env.PWD | path basename",
      gives: "'a'",
    },
    { about: "Go up two levels", code: "mkdir a/b/c; cd a/b/c; cd ...; $env.PWD | path basename", gives: "'a'" },
    { about: "Go to the home folder", code: "cd", parseOnly: true },
    { about: "Follow links before going up", code: "mkdir real/inner; cd --physical real/inner/.." },
  ],
  run({ path = "~", physical }, _, call) {
    const text = path === "-"
      ? coerceText(call.env.get("OLDPWD") ?? call.cwd)
      : withoutColours(call, new Glob(path)).pattern;
    const folder = blaming(call.spanOf("path"), () => folderAt(call, text, physical));
    call.setEnv(call.env.with("OLDPWD", call.cwd).with("PWD", folder));
    return null;
  },
});

function folderAt(call: Call, text: string, physical: boolean): string {
  const { files } = call.host;
  const path = physical ? joinPath(call.cwd, expandManyDots(expandTilde(text, call.engine.home))) : call.path(text);
  if (!physical && call.host.guard.isOnTheWay?.(path)) return path;
  const info = files.tryStat(path);
  if (!info) throw folderNotFound(path);
  if (!info.isDirectory) throw ioError("not_a_directory", "Not a folder.", path);
  // This fails where the user may not enter it.
  files.tryStat(joinPath(path, "."));
  return physical ? files.realPath(path) : path;
}
