// Taking a file or a folder from one path to another, and the checks that `cp` and `mv` make first.
import { FileChanges, scratchPathBeside } from "../host/file_changes.ts";
import { type Host, isIoError, orNothing } from "../host/mod.ts";
import { genericError, joinPath } from "../values/mod.ts";
import { type Attribute, Copier } from "./copier.ts";

export interface Transfer {
  readonly from: string;
  readonly to: string;
  /** The source was written with a last `.` or `..`. */
  readonly isContents?: boolean;
}

/** Two sources of one name would overwrite each other in the target folder. */
export function collisionCheck(): (transfer: Transfer) => void {
  const taken = new Set<string>();
  return ({ from, to, isContents }) => {
    if (isContents) return;
    if (taken.has(to)) throw genericError("Another source of this name went there already.", from);
    taken.add(to);
  };
}

export function refuseFolderIntoItself(host: Host, { from, to }: Transfer): void {
  const source = host.files.tryStat(from, false);
  if (!source?.isDirectory) return;
  const place = host.use(FileChanges).resolve(to);
  if (place.startsWith(joinPath(host.files.realPath(from), ""))) {
    throw genericError("A folder cannot go inside itself.", `${to} is in ${from}`);
  }
}

const EVERYTHING: ReadonlySet<Attribute> = new Set(["mode", "ownership", "timestamps", "links", "xattr"]);

/** Renames. Across file systems it copies beside the target, renames that, and only then deletes the source. */
export function move(host: Host, { from, to }: Transfer, progress: boolean = false): void {
  const changes = host.use(FileChanges);
  try {
    return changes.rename(from, to);
  } catch (thrown) {
    if (!isIoError(thrown, "crosses_devices")) throw thrown;
  }
  const scratch = scratchPathBeside(to);
  try {
    new Copier(host, { preserve: EVERYTHING, progress }).copy(from, scratch);
    changes.renameScratch(scratch, to);
  } catch (thrown) {
    orNothing(() => changes.removeTree(scratch));
    throw thrown;
  }
  changes.removeTree(from);
}
