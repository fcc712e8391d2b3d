import { moduleSource, pathOfUrl, withSeparators } from "../../base/mod.ts";
import type { Installation } from "../../host/mod.ts";

export const INSTALLATION: Installation = {
  readText: (path) => Deno.readTextFileSync(installed(path)),
  namesIn: (path) => Array.from(Deno.readDirSync(installed(path)), ({ name }) => name),
  loadUserModule: (path) => process.getBuiltinModule("node:module").createRequire(moduleSource().main)(path),
};

function installed(path: string): string {
  const { root } = moduleSource();
  // These files are on the real disk even in a test that pretends to be on Windows, so the real system decides.
  return Deno.build.os === "windows"
    ? pathOfUrl(root) + withSeparators(path)
    : decodeURIComponent(root.slice("file://".length)) + path;
}
