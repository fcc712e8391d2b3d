// The trash of the freedesktop.org specification, and of macOS.
import { FileChanges } from "../host/file_changes.ts";
import { Machine } from "../host/machine.ts";
import { type Host, ioError, isIoError, orNothing } from "../host/mod.ts";
import { baseNameOf, DateTime, encodeUtf8, IS_WINDOWS, isAbsolute, joinPath, parentOf } from "../values/mod.ts";
import { move } from "./moving.ts";

const STICKY = 0o1000;

export interface UserFolders {
  readonly home: string;
  /** What XDG_DATA_HOME holds. */
  readonly data?: string;
}

export function moveToTrash(host: Host, path: string, folders: UserFolders): void {
  if (IS_WINDOWS) {
    throw ioError(
      "unsupported",
      "Nutshell cannot use the Recycle Bin.",
      path,
      "To remove it for good, add --permanent.",
    );
  }
  const changes = host.use(FileChanges);
  if (host.use(Machine).os === "macos") {
    const trash = joinPath(folders.home, ".Trash");
    return move(host, { from: path, to: namesIn(trash, path).find((to) => !changes.inspect(to, false))! });
  }
  const from = changes.resolve(path);
  const trash = trashFor(host, from, folders);
  const infoFolder = joinPath(trash, "info");
  for (const folder of [infoFolder, joinPath(trash, "files")]) changes.ensureFolder(folder, 0o700);
  for (const to of namesIn(joinPath(trash, "files"), from)) {
    const infoPath = joinPath(infoFolder, `${baseNameOf(to)}.trashinfo`);
    if (changes.inspect(to, false) || !claim(changes, infoPath, from)) continue;
    try {
      return move(host, { from, to });
    } catch (thrown) {
      if (!changes.inspect(to, false)) changes.remove(infoPath);
      throw thrown;
    }
  }
}

function* namesIn(folder: string, path: string): Generator<string> {
  for (let count = 1;; count++) yield joinPath(folder, baseNameOf(path) + (count > 1 ? `.${count}` : ""));
}

/** Writes the note that lets the file be restored. False if another file has taken the name. */
function claim(changes: FileChanges, infoPath: string, original: string): boolean {
  const location = original.split("/").map(encodeURIComponent).join("/");
  const date = DateTime.now().toRfc3339().slice(0, 19);
  try {
    const writer = changes.createFile(infoPath, 0o600);
    writer.write(encodeUtf8(`[Trash Info]\nPath=${location}\nDeletionDate=${date}\n`));
    writer.close();
    return true;
  } catch (thrown) {
    if (isIoError(thrown, "already_exists")) return false;
    throw thrown;
  }
}

/** The user's own trash, unless the file is on another file system that has one or lets one be made. */
function trashFor(host: Host, path: string, { home, data }: UserFolders): string {
  const { files, guard } = host;
  const changes = host.use(FileChanges);
  const own = joinPath(
    data !== undefined && isAbsolute(data) ? data : joinPath(home, ".local/share"),
    "Trash",
  );
  changes.ensureFolder(own, 0o700);
  const device = changes.inspect(path, false)?.dev;
  // A sandboxed script may not look for the top of a file system.
  if (guard.isSandboxed || changes.inspect(own)?.dev === device) return own;
  let top = parentOf(path);
  while (top !== "/" && files.tryStat(parentOf(top))?.dev === device) top = parentOf(top);
  const user = host.use(Machine).userId();
  const shared = files.tryStat(joinPath(top, ".Trash"), false);
  const local = joinPath(top, shared?.isDirectory && shared.mode! & STICKY ? `.Trash/${user}` : `.Trash-${user}`);
  orNothing(() => changes.ensureFolder(local, 0o700));
  const made = orNothing(() => files.tryStat(local, false));
  return made?.isDirectory && made.uid === user ? local : own;
}
