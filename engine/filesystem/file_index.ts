// The index of files that the `idx` commands build and search.
import { leadsBack, sortedEntries } from "../host/expand_glob.ts";
import { type Files, type Host, orNothing } from "../host/mod.ts";
import { type IgnoreRule, isIgnored, parseIgnoreRules } from "../lib/globs/mod.ts";
import {
  checkInterrupt,
  decodeUtf8,
  Duration,
  Filesize,
  genericError,
  joinPath,
  Rec,
  withSeparators,
} from "../values/mod.ts";

export interface IndexOptions {
  readonly root: string;
  /** Each query sees the disk as it is then. Otherwise it sees the first scan. */
  readonly isLive: boolean;
  readonly keepsContent: boolean;
  readonly followsLinks: boolean;
}

/** Paths are from the root; a folder's ends in a slash, and the root's is empty. */
export interface Scan {
  readonly files: string[];
  readonly folders: string[];
  readonly rules: IgnoreRule[];
  /** Outside a git repository, hidden names are left out. */
  readonly isRepository: boolean;
}

const MAX_SEARCHED_BYTES = 10 << 20;
const MAX_KEPT_BYTES = 256 << 20;

/** The files under one folder, without those that git ignores. */
export class FileIndex {
  #scan: Scan | undefined;
  #scanMs = 0;
  readonly #texts = new Map<string, { readonly version: string; readonly text: string }>();
  #keptBytes = 0;

  constructor(private readonly files: Files, readonly options: IndexOptions) {}

  scan(): Scan {
    if (this.#scan && !this.options.isLive) return this.#scan;
    const started = performance.now();
    const isRepository = this.files.tryStat(joinPath(this.options.root, ".git")) !== undefined;
    const scan: Scan = { files: [], folders: [], rules: [], isRepository };
    this.#scanFolder("", scan);
    this.#scanMs = performance.now() - started;
    return this.#scan = scan;
  }

  pathOf(relative: string): string {
    return relative === "" ? this.options.root : joinPath(this.options.root, withSeparators(relative));
  }

  /** Empty for a file that is binary, huge or gone. */
  textOf(relative: string): string {
    const path = this.pathOf(relative);
    const info = orNothing(() => this.files.tryStat(path));
    if (!info || info.size > MAX_SEARCHED_BYTES) return "";
    const version = `${Number(info.mtime)} ${info.size}`;
    const kept = this.#texts.get(relative);
    if (kept?.version === version) return kept.text;
    const bytes = orNothing(() => this.files.readBytes(path));
    const text = !bytes || bytes.includes(0) ? "" : decodeUtf8(bytes);
    if (this.options.keepsContent && this.#keptBytes < MAX_KEPT_BYTES) {
      this.#keptBytes += text.length - (kept?.text.length ?? 0);
      this.#texts.set(relative, { version, text });
    }
    return text;
  }

  static status(index: FileIndex | undefined): Rec {
    const scan = index && index.#scan;
    const pathBytes = scan?.files.reduce((total, path) => total + path.length, 0) ?? 0;
    const textBytes = index ? index.#keptBytes : 0;
    return Rec.of({
      initialized: index !== undefined,
      base_path: index?.options.root ?? "",
      watch: index?.options.isLive ?? false,
      scanning: index !== undefined && scan === undefined,
      scan_duration: Duration.fromMs(index ? index.#scanMs : 0),
      files: BigInt(scan?.files.length ?? 0),
      dirs: BigInt(scan?.folders.length ?? 0),
      arena_size_base: new Filesize(BigInt(pathBytes)),
      arena_size_overflow: new Filesize(0n),
      arena_size_untracked: new Filesize(BigInt(textBytes)),
      arena_size_total: new Filesize(BigInt(pathBytes + textBytes)),
    });
  }

  #scanFolder(folder: string, scan: Scan): void {
    checkInterrupt();
    const { files, options } = this;
    const entries = orNothing(() => sortedEntries(files, this.pathOf(folder))) ?? [];
    if (scan.isRepository && entries.some(({ name }) => name === ".gitignore")) {
      for (const rule of parseIgnoreRules(this.textOf(`${folder}.gitignore`), folder)) scan.rules.push(rule);
    }
    scan.folders.push(folder);
    const inner: string[] = [];
    for (const entry of entries) {
      const relative = folder + entry.name;
      const path = this.pathOf(relative);
      const kind = entry.isSymlink && options.followsLinks ? orNothing(() => files.tryStat(path)) : entry;
      if (!kind || isLeftOut(scan, relative, kind.isDirectory)) continue;
      if (kind.isFile) scan.files.push(relative);
      else if (kind.isDirectory && !(entry.isSymlink && leadsBack(files, path, options.root))) {
        inner.push(`${relative}/`);
      }
    }
    for (const relative of inner) this.#scanFolder(relative, scan);
  }
}

/** Whether a path is left out for its own sake, whatever becomes of the folders above it. */
export function isLeftOut({ isRepository, rules }: Scan, relative: string, isFolder: boolean): boolean {
  return (isRepository ? /(^|\/)\.git$/ : /(^|\/)\.[^/]*$/).test(relative) || isIgnored(rules, relative, isFolder);
}

/** Where a shell keeps its index between commands. */
export class IndexSlot {
  index: FileIndex | undefined;

  constructor(_: Host) {}
}

export function currentIndex(host: Host): FileIndex {
  const { index } = host.use(IndexSlot);
  if (index) return index;
  throw genericError("There is no index yet.", "run `idx init` first");
}
