// The rows of `ls`.
import { Accounts } from "../host/accounts.ts";
import { FileStatuses } from "../host/file_status.ts";
import { type FileStatus, type Host, orNothing, unlessDenied } from "../host/mod.ts";
import { extensionOf, mediaTypeOf } from "../lib/media_types/mod.ts";
import { DateTime, Filesize, IS_WINDOWS, Rec, Shape, type Value } from "../values/mod.ts";
import { measure } from "./disk_usage.ts";

export interface ListingOptions {
  readonly long: boolean;
  readonly du: boolean;
  readonly mimeType: boolean;
}

const SHORT = Shape.of(["name", "type", "size", "modified"]);
const UNIX_COLUMNS = IS_WINDOWS ? [] : ["mode", "num_links", "inode", "user", "group"];
const LONG = Shape.of([
  "name",
  "type",
  "target",
  "readonly",
  ...UNIX_COLUMNS,
  "size",
  "created",
  "accessed",
  "modified",
]);
const CONTROL = /[\0-\x1f\x7f-\x9f]/g;

const KINDS: Readonly<Record<number, string>> = {
  0o01: "pipe",
  0o02: "char device",
  0o04: "dir",
  0o06: "block device",
  0o10: "file",
  0o12: "symlink",
  0o14: "socket",
};

export function listingRow(host: Host, path: string, name: string, options: ListingOptions): Rec {
  // A denied entry of a granted folder shows its name alone.
  const status = unlessDenied(() => host.use(FileStatuses).of(path, options.long));
  // A name must not send control codes to the terminal.
  const shownName = name.replace(CONTROL, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  if (!status) {
    const shape = options.long ? LONG : SHORT;
    return new Rec(shape, shape.keys.map((key) => key === "name" ? shownName : null));
  }
  const kind = KINDS[status.mode >> 12] ?? "unknown";
  const type = options.mimeType && kind === "file" ? mediaTypeOf(extensionOf(path)) ?? "unknown" : kind;
  const size = new Filesize(
    options.du && kind === "dir" ? BigInt(measure(host, path, {}).apparent) : status.size,
  );
  if (!options.long) return new Rec(SHORT, [shownName, type, size, dateOf(status.modified)]);
  return new Rec(LONG, [
    shownName,
    type,
    kind === "symlink" ? orNothing(() => host.files.readLink(path)) ?? null : null,
    (status.mode & 0o222) === 0,
    ...IS_WINDOWS ? [] : unixCells(host, status),
    size,
    dateOf(status.created),
    dateOf(status.accessed),
    dateOf(status.modified),
  ]);
}

function unixCells(host: Host, status: FileStatus): Value[] {
  const accounts = host.use(Accounts);
  return [
    modeText(status.mode),
    BigInt(status.links),
    status.inode,
    accounts.nameOf("passwd", status.user) ?? BigInt(status.user),
    accounts.nameOf("group", status.group) ?? BigInt(status.group),
  ];
}

function dateOf(ns: bigint | null): Value {
  return ns === null ? null : DateTime.local(ns);
}

/** `rwxr-sr-t` */
function modeText(mode: number): string {
  return [..."sst"].map((special, who) => {
    const bits = mode >> (6 - 3 * who);
    const execute = mode & (0o4000 >> who) ? (bits & 1 ? special : special.toUpperCase()) : bits & 1 ? "x" : "-";
    return (bits & 4 ? "r" : "-") + (bits & 2 ? "w" : "-") + execute;
  }).join("");
}
