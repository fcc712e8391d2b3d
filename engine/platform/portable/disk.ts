import { IS_WINDOWS, isNullDevice, joinPath, lazy, parentOf } from "../../base/mod.ts";
import type { Disk } from "../../host/mod.ts";

const nullDevice = lazy("engine/platform/portable/null_device.ts");
const isNul = (path: string): boolean => IS_WINDOWS && isNullDevice(path);

export const DISK: Disk = {
  stat: (path, followLink) =>
    isNul(path) ? nullDevice().NULL_INFO : untraced(followLink ? Deno.statSync : Deno.lstatSync, path),
  realPath: (path) => untraced(Deno.realPathSync, path),
  readLink: (path) => Deno.readLinkSync(path),
  readFolder: (path) => [...Deno.readDirSync(path)],
  readFile: (path) => isNul(path) ? new Uint8Array() : Deno.readFileSync(path),
  open: (path, options) => isNul(path) ? nullDevice().NULL_FILE : Deno.openSync(path, options),
  makeFolder: (path, options) => Deno.mkdirSync(path, options),
  makeTemporaryFile: () => Deno.makeTempFileSync(),
  remove: (path, options) => Deno.removeSync(path, options),
  rename: (from, to) => Deno.renameSync(from, to),
  copyFile: (from, to) => Deno.copyFileSync(from, to),
  symlink: (target, path) =>
    Deno.symlinkSync(target, path, IS_WINDOWS ? { type: kindOfLink(target, path) } : undefined),
  hardLink: (existing, path) => Deno.linkSync(existing, path),
  setMode: (path, mode) => Deno.chmodSync(path, mode),
  setOwner: (path, user, group) => Deno.chownSync(path, user, group),
};

/**
 * For calls that often fail, as a look for a start-up file does. Deno gives each error a stack trace, for which V8
 * compiles every function on the stack again to find its line. That takes far longer than the call.
 */
function untraced<Result>(call: (path: string) => Result, path: string): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return call(path);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Windows has one kind of link for files and another for folders. */
function kindOfLink(target: string, path: string): "file" | "dir" {
  try {
    return Deno.statSync(joinPath(parentOf(path), target)).isDirectory ? "dir" : "file";
  } catch {
    return "file";
  }
}
