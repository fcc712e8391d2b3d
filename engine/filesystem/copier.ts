// The copying behind `cp`, and behind `mv` where it crosses file systems.
import { FileChanges, isSameFile } from "../host/file_changes.ts";
import { FileStatuses } from "../host/file_status.ts";
import { type FileInfo, type FileStatus, type Host, isIoError, orNothing } from "../host/mod.ts";
import { SpecialFiles } from "../host/special_files.ts";
import { checkInterrupt, decodeUtf8, genericError, joinPath, type NuError } from "../values/mod.ts";
import { isRecoverable, notFound, sameFile } from "./errors.ts";
import { progressBar } from "./progress.ts";

export type Attribute = "mode" | "ownership" | "timestamps" | "links" | "xattr" | "context";

/** The extended attribute that holds a security context. */
const CONTEXT_NAME = "security.selinux\0";

export interface CopyOptions {
  /** Without it, a new file has its source's mode less the umask. */
  readonly preserve?: ReadonlySet<Attribute>;
  readonly followLinks?: boolean;
  /** Removes a target that cannot be opened. */
  readonly force?: boolean;
  readonly progress?: boolean;
  /** Asked before a file is overwritten. */
  mayOverwrite?(source: FileInfo, to: string, target: FileInfo): boolean;
  onCopied?(from: string, to: string, source: FileInfo): void;
  /** With it, a path that fails does not stop the others. */
  onFailure?(error: NuError): void;
  /** With it, a file that is copied onto itself is passed over: the target already holds what it should. */
  onSameFile?(warning: NuError): void;
}

/** Copies files, links and whole folders. */
export class Copier {
  readonly #changes: FileChanges;
  /** The first copy of each file that has several names. */
  readonly #copies = new Map<string, string>();

  constructor(private readonly host: Host, private readonly options: CopyOptions) {
    this.#changes = host.use(FileChanges);
  }

  copy(from: string, to: string): void {
    checkInterrupt();
    try {
      const source = this.host.files.tryStat(from, this.options.followLinks ?? false);
      if (!source) throw notFound(from);
      // Taken now, because reading the source changes its time of access.
      const times = this.options.preserve?.has("timestamps")
        ? this.host.use(FileStatuses).of(from, true, this.options.followLinks)
        : undefined;
      if (source.isDirectory) this.#copyFolder(from, to, source);
      else if (!this.#copyEntry(from, to, source)) return;
      this.#preserve(from, to, source, times);
    } catch (thrown) {
      if (!isRecoverable(thrown) || !this.options.onFailure) throw thrown;
      this.options.onFailure(thrown);
    }
  }

  #copyFolder(from: string, to: string, source: FileInfo): void {
    const target = this.#changes.inspect(to);
    if (target && !target.isDirectory) throw genericError("A folder cannot replace a file.", to);
    if (target && isSameFile(source, target)) throw sameFile(from, to);
    const entries = this.host.files.readFolder(from);
    // The new folder is private and writable while it is filled, and gets its real mode at the end.
    if (!target) this.#changes.createFolder(to, 0o700);
    this.options.onCopied?.(from, to, source);
    for (const { name } of entries) this.copy(joinPath(from, name), joinPath(to, name));
    if (!target) this.#changes.setMode(to, this.options.preserve?.has("mode") === false ? 0o755 : source.mode!);
  }

  /** False if it was not to be overwritten. */
  #copyEntry(from: string, to: string, source: FileInfo): boolean {
    const entry = this.#changes.inspect(to, false);
    const target = entry?.isSymlink && !source.isSymlink ? this.#changes.inspect(to) : entry;
    if (entry && !target) throw genericError("The target is a link to nothing.", to);
    if (target && isSameFile(this.#contentOf(from, source, target), target)) {
      if (!this.options.onSameFile) throw sameFile(from, to);
      this.options.onSameFile(sameFile(from, to));
      return false;
    }
    if (target?.isDirectory) throw genericError("A file cannot replace a folder.", to);
    if (target && this.options.mayOverwrite?.(source, to, target) === false) return false;
    const twin = this.options.preserve?.has("links") ? this.#copies.get(identityOf(source)) : undefined;
    if (entry && (twin || source.isSymlink)) this.#changes.remove(to);
    if (twin) this.#changes.hardLink(twin, to);
    else if (source.isSymlink) this.#changes.symlink(this.host.files.readLink(from), to);
    else if (source.isFifo && this.#makesPipes()) this.#makePipe(to, source, entry !== undefined);
    else this.#copyContent(from, to, source, target !== undefined);
    if (source.nlink! > 1) this.#copies.set(identityOf(source), to);
    this.options.onCopied?.(from, to, source);
    return true;
  }

  /** The file to compare with the target. For a link, that is what it points at, which it must not replace. */
  #contentOf(from: string, source: FileInfo, target: FileInfo): FileInfo {
    return source.isSymlink && !target.isSymlink ? orNothing(() => this.host.files.tryStat(from)) ?? source : source;
  }

  #makesPipes(): boolean {
    return !this.options.followLinks && this.host.use(SpecialFiles).isAvailable;
  }

  #makePipe(to: string, source: FileInfo, exists: boolean): void {
    if (exists) this.#changes.remove(to);
    this.host.use(SpecialFiles).makePipe(to, source.mode! & 0o777);
  }

  #copyContent(from: string, to: string, source: FileInfo, exists: boolean): void {
    if (!source.isFile && !this.options.followLinks) {
      throw genericError("A pipe, socket or device is not copied.", from);
    }
    const mode = this.options.preserve?.has("mode") === false ? 0o666 : source.mode! & 0o777;
    const bar = this.options.progress ? progressBar(this.host, from, source.size) : undefined;
    const copy = (): void => this.#changes.copyContent(from, to, mode, bar && ((count) => bar.advance(count)));
    try {
      copy();
    } catch (thrown) {
      const isTargetRefused = isIoError(thrown) && isRecoverable(thrown) && thrown.labels[0].text === to;
      if (!this.options.force || !exists || !isTargetRefused) throw thrown;
      this.#changes.remove(to);
      copy();
    } finally {
      bar?.finish();
    }
  }

  #preserve(from: string, to: string, source: FileInfo, times: FileStatus | undefined): void {
    const { preserve } = this.options;
    // Only root may give a file away; for anyone else the copy is simply their own.
    if (preserve?.has("ownership") && !source.isSymlink) orNothing(() => this.#changes.setOwner(to, source));
    if ((preserve?.has("xattr") || preserve?.has("context")) && !source.isSymlink) this.#copyAttributes(from, to);
    if (preserve?.has("mode") && !source.isSymlink) this.#changes.setMode(to, source.mode!);
    if (times) {
      this.host.use(FileStatuses).setTimes(to, times.accessed ?? "keep", times.modified ?? "keep", !source.isSymlink);
    }
  }

  /** One that the target refuses is reported, and does not undo the copy. */
  #copyAttributes(from: string, to: string): void {
    const special = this.host.use(SpecialFiles);
    const names = (special.isAvailable ? special.attributeNames(from) : [])
      .filter((name) => this.options.preserve!.has(decodeUtf8(name) === CONTEXT_NAME ? "context" : "xattr"));
    if (names.length === 0) return;
    // Setting one takes the right to write, which the copy of a read-only file lacks.
    const mode = this.#changes.inspect(to)!.mode!;
    const isReadOnly = (mode & 0o200) === 0;
    if (isReadOnly) this.#changes.setMode(to, mode | 0o200);
    for (const name of names) {
      try {
        special.copyAttribute(from, to, name);
      } catch (thrown) {
        if (!isRecoverable(thrown)) throw thrown;
        this.options.onFailure?.(thrown);
      }
    }
    if (isReadOnly) this.#changes.setMode(to, mode);
  }
}

function identityOf({ dev, ino }: FileInfo): string {
  return `${dev}:${ino}`;
}
