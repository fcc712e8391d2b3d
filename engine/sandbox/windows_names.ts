// Windows has many names for one file. Case, short names and junctions are resolved by asking the disk. The others are
// dealt with here, before the disk is asked, since merely looking at some of them opens a device or a connection.
import {
  IS_WINDOWS,
  isSamePath,
  joinPath,
  namesOf,
  normalizePath,
  prefixOf,
  rootOf,
  withSeparators,
} from "../base/mod.ts";
import { refusal } from "./denial.ts";

/** In any folder, and with any extension, these name devices. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\..*)?$/i;

/**
 * The ordinary path of the file that a Windows path reaches: `\\?\C:\a\b.txt:stream` and `C:\a\b.txt.` are both
 * `C:\a\b.txt`. A path that reaches no file on a drive or a share is refused. On other systems it is the path itself.
 */
export function plainName(path: string): string {
  if (!IS_WINDOWS) return path;
  const refuse = (why: string): never => {
    throw refusal(`The sandbox denies access to ${path}.`, why);
  };
  const spelled = withSeparators(path);
  const plain = spelled.replace(/^\\\\[?.]\\UNC\\/i, "\\\\").replace(/^\\\\[?.]\\(?=[a-z]:\\)/i, "");
  if (!/^([a-z]:\\|\\\\(?![?.]\\)[^\\]+\\[^\\])/i.test(plain)) refuse("no grant covers a device or a volume");
  // Windows works out `..` before it follows any junction, unless the path begins with `\\?\`.
  const isLiteral = plain !== spelled;
  const names = namesOf(isLiteral ? plain : normalizePath(plain));
  return names.reduce((folder, written, index) => {
    const file = written.replace(/:.*/s, "");
    // It drops the dots and spaces that end a whole path. Elsewhere they may make another file, which no grant can name.
    const name = !isLiteral && file === written && index === names.length - 1 ? file.replace(/[. ]+$/, "") : file;
    if (/(^|[. ])$/.test(name)) refuse("a name in it ends in a dot or a space");
    if (DEVICE.test(name)) refuse("no grant covers a device");
    return joinPath(folder, name);
  }, rootOf(plain));
}

function isOnShare(path: string): boolean {
  return prefixOf(path).length > "C:".length;
}

/**
 * Whether a plain name is on a network share that none of the `known` paths is on. Looking there connects to that host
 * with the user's credentials, and `\\localhost\C$` is another way to every local file. So even a grant of all files
 * does not cover a share: something has to name it.
 */
export function isOnStrangeShare(path: string, known: readonly string[]): boolean {
  return isOnShare(path) && !known.some((each) => isSamePath(prefixOf(each), prefixOf(path)));
}
