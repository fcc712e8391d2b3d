// The rows of `ls`.
import { Accounts } from "../../engine/host/accounts.ts";
import type { FileInfo } from "../../engine/host/files.ts";
import { orNothing } from "../../engine/host/io_error.ts";
import type { Host } from "../../engine/host/host.ts";
import { DateTime, Filesize, Rec, Shape, type Value } from "../../engine/values/mod.ts";
import { measure } from "./_disk_usage.ts";
import { extensionOf, mediaTypeOf } from "./_media_types.ts";

export interface ListingOptions {
  readonly long: boolean;
  readonly du: boolean;
  readonly mimeType: boolean;
}

const SHORT = Shape.of(["name", "type", "size", "modified"]);
const LONG = Shape.of(
  "name type target readonly mode num_links inode user group size created accessed modified".split(" "),
);
const CONTROL = /\p{Cc}/gu;

export function listingRow(host: Host, path: string, name: string, options: ListingOptions): Rec {
  const info = orNothing(() => host.files.tryStat(path, false));
  // A name must not send control codes to the terminal.
  const shownName = name.replace(CONTROL, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  if (!info) {
    const shape = options.long ? LONG : SHORT;
    return new Rec(shape, shape.keys.map((key) => key === "name" ? shownName : null));
  }
  const type = options.mimeType && info.isFile ? mediaTypeOf(extensionOf(path)) ?? "unknown" : typeOf(info);
  const size = new Filesize(
    BigInt(options.du && info.isDirectory ? measure(host.files, path, {}).apparent : info.size),
  );
  if (!options.long) return new Rec(SHORT, [shownName, type, size, dateOf(info.mtime)]);
  const accounts = host.use(Accounts);
  const mode = info.mode ?? 0;
  return new Rec(LONG, [
    shownName,
    type,
    info.isSymlink ? host.files.readLink(path) : null,
    (mode & 0o222) === 0,
    modeText(mode),
    BigInt(info.nlink ?? 1),
    BigInt(info.ino ?? 0),
    accounts.nameOf("passwd", info.uid ?? 0) ?? BigInt(info.uid ?? 0),
    accounts.nameOf("group", info.gid ?? 0) ?? BigInt(info.gid ?? 0),
    size,
    dateOf(info.birthtime),
    dateOf(info.atime),
    dateOf(info.mtime),
  ]);
}

function typeOf(info: FileInfo): string {
  if (info.isFile) return "file";
  if (info.isDirectory) return "dir";
  if (info.isSymlink) return "symlink";
  if (info.isBlockDevice) return "block device";
  if (info.isCharDevice) return "char device";
  return info.isFifo ? "pipe" : info.isSocket ? "socket" : "unknown";
}

function dateOf(date: Date | null): Value {
  return date && new DateTime(BigInt(date.getTime()) * 1_000_000n, -Math.round(date.getTimezoneOffset() * 60) || 0);
}

/** `rwxr-sr-t` */
function modeText(mode: number): string {
  return [..."sst"].map((special, who) => {
    const bits = mode >> (6 - 3 * who);
    const execute = mode & (0o4000 >> who) ? (bits & 1 ? special : special.toUpperCase()) : bits & 1 ? "x" : "-";
    return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + execute;
  }).join("");
}
