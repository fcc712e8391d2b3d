import { moduleSource, pathOfUrl, withSeparators } from "../../base/mod.ts";
import type { Installation } from "../../host/mod.ts";

export const INSTALLATION: Installation = {
  readText: (path) => Deno.readTextFileSync(installed(path)),
  namesIn: (path) => Array.from(Deno.readDirSync(installed(path)), ({ name }) => name),
  loadUserModule: (path) => process.getBuiltinModule("node:module").createRequire(moduleSource().main)(path),
};

function installed(path: string): string {
  return pathOfUrl(moduleSource().root) + withSeparators(path);
}
