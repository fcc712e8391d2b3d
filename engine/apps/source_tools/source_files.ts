// The files that a tool is asked to work on.
import { type FolderEntry, ioError } from "../../host/mod.ts";
import { SafeWrites } from "../../host/safe_writes.ts";
import type { Session } from "../../session/mod.ts";
import {
  checkInterrupt,
  concatBytes,
  encodeUtf8,
  expandPath,
  genericError,
  joinPath,
  NuError,
  tryDecodeUtf8,
} from "../../values/mod.ts";

const BYTE_ORDER_MARK = "\ufeff";
const STANDARD_INPUT = "-";

export interface Source {
  /** As the user would write it. */
  readonly name: string;
  /** Absolute. Standard input has none. */
  readonly path?: string;
  readonly text: string;
  /** Replaces the file, whole or not at all. For standard input it prints the text. */
  save(text: string): void;
}

/**
 * Calls `work` with each file that `words` names, and with the .nu files in each folder. A file that cannot be read or
 * written is reported, and the others still get their turn. Gives 1 if that happened or `work` ever gave false, else 0.
 */
export function forEachSource(session: Session, words: readonly string[], work: (source: Source) => boolean): number {
  const { engine, host } = session;
  const seen = new Set<string>();
  let status = 0;
  const reporting = (step: () => void): void => {
    checkInterrupt();
    try {
      step();
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      engine.report(thrown, engine.frame.env);
      status = 1;
    }
  };
  /** `path` has no links in it, and so neither has that of an entry which is no link. */
  const visit = (name: string, path: string, isFolder: boolean): void => {
    if (seen.has(path)) return;
    seen.add(path);
    if (!isFolder) return void (status |= work(fileAt(session, name, path)) ? 0 : 1);
    for (const entry of host.files.readFolder(path).filter(isSearched).sort((a, b) => a.name < b.name ? -1 : 1)) {
      reporting(() => visit(joinPath(name, entry.name), joinPath(path, entry.name), entry.isDirectory));
    }
  };
  for (const name of words) {
    reporting(() => {
      if (name === STANDARD_INPUT) return void (status |= work(standardInput(session)) ? 0 : 1);
      const written = expandPath(name, engine.frame.env.cwd, engine.home);
      const info = host.files.tryStat(written);
      if (!info) throw ioError("file_not_found", "The file does not exist.", name);
      visit(name, host.files.realPath(written), info.isDirectory);
    });
  }
  return status;
}

/** Hidden files and folders, and installed packages, are not the user's own code. */
function isSearched({ name, isFile, isDirectory }: FolderEntry): boolean {
  return !name.startsWith(".") && (isDirectory ? name !== "node_modules" : isFile && name.endsWith(".nu"));
}

/** The words that are paths, and whether `flag` is among the others, since a flag may also follow the paths. */
export function splitFlag(tool: string, words: readonly string[], flag: string): [paths: string[], hasFlag: boolean] {
  const paths = words.filter((word) => word !== flag);
  if (paths.length === 0) {
    throw genericError(
      `${tool} needs a file or a folder.`,
      "",
      undefined,
      `Write \`nuts ${tool} .\` for all of this folder.`,
    );
  }
  return [paths, paths.length < words.length];
}

function fileAt({ host }: Session, name: string, path: string): Source {
  const save = (text: string): void => host.use(SafeWrites).writeWhole(path, encodeUtf8(text));
  return { ...decoded(name, host.files.readBytes(path), save), path };
}

function standardInput({ host }: Session): Source {
  const bytes = concatBytes([...host.stdio.readChunks()]);
  return decoded("<stdin>", bytes, (text) => host.stdio.write("stdout", text));
}

function decoded(name: string, bytes: Uint8Array, save: (text: string) => void): Source {
  const text = bytes.includes(0) ? undefined : tryDecodeUtf8(bytes);
  if (text === undefined) throw genericError(`${name} is not UTF-8 text.`, "", undefined, "Save it as UTF-8 first.");
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  return { name, text: text.slice(mark.length), save: (changed) => save(mark + changed) };
}
