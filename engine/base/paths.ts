// Work on the text of paths, by the rules of the system that the process runs on. Nothing here touches the disk.
//
// On Windows either slash separates, and a path may begin with a prefix that names a drive or a share. `C:\a` and
// `\\server\share\a` are absolute. `\a` is on the working folder's drive, and `C:a` is relative to that drive.
import { IS_WINDOWS } from "./operating_system.ts";

/** The separator that the system writes. */
export const SEPARATOR: string = IS_WINDOWS ? "\\" : "/";

/** What separates the folders in a variable such as PATH. */
export const LIST_SEPARATOR: string = IS_WINDOWS ? ";" : ":";

/** `\\?\UNC\server\share`, then `\\?\C:`, `\\.\device` or `\\server\share`, then `C:`. */
const WINDOWS_PREFIX = /^(?:[\\/]{2}(?:[?.][\\/]UNC[\\/])?[^\\/]+[\\/][^\\/]+|[a-z]:)/i;

/** The path with `/` for every separator, as patterns and URLs have it. */
export function withSlashes(path: string): string {
  return IS_WINDOWS ? path.replaceAll("\\", "/") : path;
}

/** The path with the system's own separator throughout. */
export function withSeparators(path: string): string {
  return IS_WINDOWS ? path.replaceAll("/", "\\") : path;
}

export function isSeparator(character: string | undefined): boolean {
  return character === "/" || character === SEPARATOR;
}

export function endsWithSeparator(path: string): boolean {
  return isSeparator(path.at(-1));
}

/** Whether it says more than a name, so that it is not looked up in a list of folders. */
export function hasFolder(path: string): boolean {
  return withSlashes(path).includes("/") || prefixOf(path) !== "";
}

/** The drive or share that a Windows path begins with. Elsewhere it is empty. */
export function prefixOf(path: string): string {
  return IS_WINDOWS && WINDOWS_PREFIX.exec(path)?.[0] || "";
}

/** What comes before the first name: `/`, `C:\`, `\\server\share\`, or nothing. */
export function rootOf(path: string): string {
  const { length } = prefixOf(path);
  return path.slice(0, isSeparator(path[length]) ? length + 1 : length);
}

export function isAbsolute(path: string): boolean {
  return IS_WINDOWS ? rootOf(path).length > "C:".length : path.startsWith("/");
}

export function isRoot(path: string): boolean {
  return path !== "" && path === rootOf(path);
}

export function withoutFinalSlash(path: string): string {
  return endsWithSeparator(path) && !isRoot(path) ? path.slice(0, -1) : path;
}

/** The names after the root, without empty ones. */
export function namesOf(path: string): string[] {
  return withSlashes(path.slice(rootOf(path).length)).split("/").filter((name) => name !== "");
}

export function joinPath(folder: string, path: string): string {
  if (isAbsolute(path) || folder === "") return path;
  if (IS_WINDOWS && rootOf(path) !== "") return joinHalfRooted(folder, path);
  return endsWithSeparator(folder) || (IS_WINDOWS && /^[a-z]:$/i.test(folder))
    ? folder + path
    : folder + SEPARATOR + path;
}

/** Joins many parts in time that grows only with their length, which `joinPath` on an ever longer path does not. */
export function joinPaths(parts: Iterable<string>): string {
  const done: string[] = [];
  // Only the end of the path decides how a plain part is added, so the rest is put aside.
  let end = "";
  for (const part of parts) {
    if (rootOf(part) !== "") {
      end = joinPath(isAbsolute(part) ? "" : done.join("") + end, part);
      done.length = 0;
    } else if (part === "" || end.length <= "C:".length) end = joinPath(end, part);
    else {
      done.push(joinPath(end, "").slice(0, -1));
      end = joinPath(joinPath(end, "").slice(-1), part);
    }
  }
  return done.join("") + end;
}

/** `\a` takes the folder's drive. `C:a` starts from the folder if that is on C:, and otherwise from the drive's root. */
function joinHalfRooted(folder: string, path: string): string {
  const drive = prefixOf(path);
  if (drive === "") return prefixOf(folder) + path;
  if (!isAbsolute(folder)) return path;
  return joinPath(isSamePath(drive, prefixOf(folder)) ? folder : drive + SEPARATOR, path.slice(drive.length));
}

/** Where the last name of a path begins. */
function lastNameAt(path: string): number {
  return IS_WINDOWS ? Math.max(withSlashes(path).lastIndexOf("/") + 1, rootOf(path).length) : path.lastIndexOf("/") + 1;
}

/** The folder that holds a normalized path: empty for a bare name, and itself for a root. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(lastNameAt(path) - 1, rootOf(path).length));
}

/** The last part of a normalized path. */
export function baseNameOf(path: string): string {
  return path.slice(lastNameAt(path));
}

/** The same text for all spellings of a path that differ only in ways that the system ignores. */
export function comparablePath(path: string): string {
  return IS_WINDOWS ? withSeparators(path).toLowerCase() : path;
}

export function isSamePath(left: string, right: string): boolean {
  return comparablePath(left) === comparablePath(right);
}

/** Whether a normalized path is the folder itself, or lies somewhere below it. */
export function liesIn(path: string, folder: string): boolean {
  const { length } = folder;
  return isSamePath(path.slice(0, length), folder) &&
    (path.length === length || isSeparator(path[length]) || endsWithSeparator(folder));
}

/** On Windows the name NUL is that device in every folder of a drive, and after `\\.\`. */
export function isNullDevice(path: string): boolean {
  if (!IS_WINDOWS) return path === "/dev/null";
  return /(^|[\\/])nul[\\/]?$/i.test(path) && prefixOf(path.replace(/^[\\/]{2}\.[\\/]/, "")).length <= "C:".length;
}

export function expandTilde(path: string, home: string): string {
  return path[0] === "~" && (path.length === 1 || isSeparator(path[1])) ? home + path.slice(1) : path;
}

/** The inverse of `expandTilde`. */
export function abbreviateHome(path: string, home: string): string {
  return !isRoot(home) && liesIn(path, home) ? `~${path.slice(home.length)}` : path;
}

/** Turns each part of three or more dots into steps up: `...` is `../..`. */
export function expandManyDots(path: string): string {
  if (!path.includes("...")) return path;
  const manyDots = IS_WINDOWS ? /(?<=^|[\\/])\.{3,}(?=[\\/]|$)/g : /(?<=^|\/)\.{3,}(?=\/|$)/g;
  return path.replace(manyDots, (dots) => Array(dots.length - 1).fill("..").join(SEPARATOR));
}

/** Works out `.`, `..` and repeated slashes. On Windows it also writes backslashes, and the drive in capitals. */
export function normalizePath(path: string): string {
  const root = IS_WINDOWS ? normalWindowsRoot(rootOf(path)) : rootOf(path);
  const parts: string[] = [];
  for (const part of namesOf(path)) {
    if (part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (!endsWithSeparator(root)) parts.push(part);
  }
  return root + parts.join(SEPARATOR) || ".";
}

function normalWindowsRoot(root: string): string {
  if (root[1] === ":") return withSeparators(root).toUpperCase();
  return withSeparators(root === "" || endsWithSeparator(root) ? root : root + SEPARATOR);
}

export function expandPath(path: string, cwd: string, home: string): string {
  return normalizePath(joinPath(cwd, expandManyDots(expandTilde(path, home))));
}

/** The folders in a variable such as PATH. Windows lets quotes protect a folder whose name holds a semicolon. */
export function splitPathList(list: string): string[] {
  if (!IS_WINDOWS) return list.split(":");
  return (list.match(/(?:"[^"]*"?|[^;"])+/g) ?? []).map((folder) => folder.replaceAll('"', ""));
}

export function joinPathList(folders: readonly string[]): string {
  return folders.map((folder) => IS_WINDOWS && folder.includes(";") ? `"${folder}"` : folder).join(LIST_SEPARATOR);
}

/** The path that a `file:` URL names. */
export function pathOfUrl(given: URL | string): string {
  if (!IS_WINDOWS && typeof given === "string" && isPlainFileUrl(given)) {
    return decodeURIComponent(given.slice("file://".length));
  }
  const url = new URL(given);
  const path = decodeURIComponent(url.pathname);
  return IS_WINDOWS ? withSeparators(url.host ? `//${url.host}${path}` : path.slice(1)) : path;
}

function isPlainFileUrl(url: string): boolean {
  return url.startsWith("file:///") && !url.includes("?") && !url.includes("#");
}

/** The `file:` URL of an absolute path. `host` names the machine, where the path does not name one itself. */
export function urlOfPath(path: string, host: string = ""): string {
  const encoded = withSlashes(path.toWellFormed()).split("/").map(encodeURIComponent).join("/");
  if (!IS_WINDOWS) return `file://${host}${encoded}`;
  return encoded.startsWith("//") ? `file:${encoded}` : `file://${host}/${encoded.replace("%3A", ":")}`;
}
