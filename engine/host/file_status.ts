import type { Host } from "./host.ts";
import { orNothing } from "./io_error.ts";
import { cFunction, hasCFunction, IS_LINUX } from "./libc.ts";

/** What a listing shows of a file. Times are in nanoseconds since 1970. */
export interface FileStatus {
  /** The kind of file as well as its permissions. */
  readonly mode: number;
  readonly size: bigint;
  readonly links: number;
  readonly inode: bigint;
  readonly user: number;
  readonly group: number;
  readonly created: bigint | null;
  readonly accessed: bigint | null;
  readonly modified: bigint | null;
}

const statx = cFunction("statx", ["i32", "buffer", "i32", "u32", "buffer"], "i32");

const FROM_CWD = -100;
const NO_FOLLOW_NO_MOUNT = 0x900;
const ALL_BASIC_FIELDS = 0xfff;
const HAS_BIRTH_TIME = 0x800;
const MAX_PATH_BYTES = 4096;

/** `lstat` for long listings. Linux's `statx` is much faster than Deno's, and keeps the nanoseconds. */
export class FileStatuses {
  readonly #usesStatx: boolean;
  readonly #encoder = new TextEncoder();
  readonly #path = new Uint8Array(MAX_PATH_BYTES + 4);
  readonly #result = new Uint8Array(256);
  readonly #view = new DataView(this.#result.buffer);

  constructor(private readonly host: Host) {
    const mayCallC = !host.guard.isSandboxed && Deno.permissions.querySync({ name: "ffi" }).state === "granted";
    this.#usesStatx = IS_LINUX && mayCallC && hasCFunction("statx");
  }

  /** Undefined where the file has gone, or the system refuses. Without `long`, it may leave out the older times. */
  of(path: string, long: boolean): FileStatus | undefined {
    return (this.#usesStatx ? this.#fromStatx(path, long) : undefined) ?? this.#fromDeno(path);
  }

  #fromStatx(path: string, long: boolean): FileStatus | undefined {
    this.host.guard.checkPath("read", path, false);
    const { written } = this.#encoder.encodeInto(path, this.#path);
    if (written >= MAX_PATH_BYTES) return undefined;
    this.#path[written] = 0;
    if (statx(FROM_CWD, this.#path, NO_FOLLOW_NO_MOUNT, ALL_BASIC_FIELDS, this.#result) !== 0) return undefined;
    const view = this.#view;
    return {
      mode: view.getUint16(28, true),
      size: view.getBigUint64(40, true),
      links: view.getUint32(16, true),
      inode: view.getBigInt64(32, true),
      user: view.getUint32(20, true),
      group: view.getUint32(24, true),
      created: long && view.getUint32(0, true) & HAS_BIRTH_TIME ? this.#timeAt(80) : null,
      accessed: long ? this.#timeAt(64) : null,
      modified: this.#timeAt(112),
    };
  }

  #timeAt(offset: number): bigint {
    return this.#view.getBigInt64(offset, true) * 1_000_000_000n + BigInt(this.#view.getUint32(offset + 8, true));
  }

  #fromDeno(path: string): FileStatus | undefined {
    const info = orNothing(() => this.host.files.tryStat(path, false));
    return info && {
      mode: info.mode ?? 0,
      size: BigInt(info.size),
      links: info.nlink ?? 1,
      inode: BigInt(info.ino ?? 0),
      user: info.uid ?? 0,
      group: info.gid ?? 0,
      created: nanoseconds(info.birthtime),
      accessed: nanoseconds(info.atime),
      modified: nanoseconds(info.mtime),
    };
  }
}

function nanoseconds(date: Date | null): bigint | null {
  return date && BigInt(date.getTime()) * 1_000_000n;
}
