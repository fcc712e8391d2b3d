import { closeDescriptor, OPEN } from "../posix/descriptors.ts";
import { cFunction, cString, ERRNO, errno, IS_LINUX, succeeded, syscall } from "../posix/libc.ts";
import type { Steps } from "./steps.ts";
import { AT_FDCWD, O_PATH, SYS } from "./syscalls.ts";

const RIGHT = {
  execute: 1 << 0,
  writeFile: 1 << 1,
  readFile: 1 << 2,
  readFolder: 1 << 3,
  remove: (1 << 4) | (1 << 5),
  /** Folders, files, named pipes and links, but neither devices nor sockets. */
  make: (1 << 7) | (1 << 8) | (1 << 10) | (1 << 12),
  makeSocket: 1 << 9,
  moveBetweenFolders: 1 << 13,
  truncate: 1 << 14,
  controlDevice: 1 << 15,
};

export const ACCESS = {
  list: RIGHT.readFolder,
  read: RIGHT.readFile | RIGHT.readFolder,
  run: RIGHT.readFile | RIGHT.readFolder | RIGHT.execute,
  write: RIGHT.writeFile | RIGHT.truncate | RIGHT.remove | RIGHT.make | RIGHT.moveBetweenFolders,
  device: RIGHT.readFile | RIGHT.writeFile | RIGHT.truncate | RIGHT.controlDevice,
  /** No program has this: the supervisor binds its sockets, and so knows which are the sandbox's own. */
  socket: RIGHT.makeSocket,
} as const;

const FILE_RIGHTS = RIGHT.execute | ACCESS.device;

/** The first versions that cover truncation (Linux 6.2), device controls, and signals (Linux 6.12). */
export const ABI = { least: 3, devices: 5, signals: 6 } as const;

const RULE_PATH_BENEATH = 1;
const RESOLVE_NO_SYMLINKS = 4n;

/** A path and the rights beneath it. A path that now leads through a link grants nothing. */
export interface FileRule {
  readonly path: string;
  readonly access: number;
  /** The path is the system's, and will not come to mean another file, so it is opened only once. */
  readonly isFixed?: boolean;
  /** The file itself, where the supervisor cannot reach it by `path`. */
  readonly descriptor?: number;
}

/** `allowed` has the rights that the kernel takes for it, which for a file are fewer than for a folder. */
const fixedPaths = new Map<string, { readonly descriptor: number; allowed: number }>();
/** `struct landlock_path_beneath_attr`: the rights in two words, then a descriptor. */
const pathRule = new Int32Array(3);
/** A program's start adds some eighty rules, so this call has a binding of its own, which needs no bigints. */
const addRule = cFunction("syscall", ["i32", "i32", "i32", "buffer", "i32"], "i32");

/** The version of Landlock that this kernel has; 0 for none. */
export function landlockAbi(): number {
  return IS_LINUX ? Math.max(syscall(SYS.landlock_create_ruleset, 0, 0, 1), 0) : 0;
}

/** A set of rules under construction. Whatever it does not allow is refused. */
export class Ruleset implements Disposable {
  readonly #descriptor: number;
  readonly #handled: number;

  constructor(abi: number) {
    this.#handled = (abi >= ABI.devices ? RIGHT.controlDevice << 1 : RIGHT.controlDevice) - 1;
    // The rights for files, those for ports, and the scopes: abstract sockets and signals.
    const attributes = BigUint64Array.of(BigInt(this.#handled), 0n, abi >= ABI.signals ? 3n : 0n);
    this.#descriptor = succeeded(syscall(SYS.landlock_create_ruleset, attributes, attributes.byteLength, 0));
  }

  /** A path that is missing grants nothing. */
  allow({ path, access, isFixed, descriptor: held }: FileRule): void {
    if (held !== undefined) return void this.allowOpen(held, access);
    const open = (): { descriptor: number; allowed: number } => ({
      descriptor: openExactly(path, O_PATH),
      allowed: ~0,
    });
    const file = isFixed ? fixedPaths.getOrInsertComputed(path, open) : open();
    if (file.descriptor < 0) return;
    if (this.allowOpen(file.descriptor, access & file.allowed) === "file") file.allowed = FILE_RIGHTS;
    if (!isFixed) closeDescriptor(file.descriptor);
  }

  /** Allows the file behind a descriptor, and tells if it proved to be no folder. A pipe needs no rule, and takes none. */
  allowOpen(descriptor: number, access: number): "file" | undefined {
    if (this.#add(descriptor, access) || errno() !== ERRNO.EINVAL) return undefined;
    return this.#add(descriptor, access & FILE_RIGHTS) ? "file" : undefined;
  }

  #add(descriptor: number, access: number): boolean {
    pathRule[0] = access & this.#handled;
    pathRule[2] = descriptor;
    return addRule(SYS.landlock_add_rule, this.#descriptor, RULE_PATH_BENEATH, pathRule, 0) === 0;
  }

  /** Has the new process add its own folder in /proc, and then bind itself. */
  enforceIn(steps: Steps): void {
    const rule = Int32Array.of(ACCESS.read, 0, 0);
    steps.pass(steps.add("openat", AT_FDCWD, "/proc/self", O_PATH | OPEN.closeOnExec), rule.subarray(2));
    steps.add("landlock_add_rule", this.#descriptor, RULE_PATH_BENEATH, rule, 0);
    this.restrictIn(steps);
  }

  restrictIn(steps: Steps): void {
    steps.add("landlock_restrict_self", this.#descriptor, 0);
  }

  [Symbol.dispose](): void {
    closeDescriptor(this.#descriptor);
  }
}

/** Opens a path that has been checked, failing with -1 if a link has been put in its way since. */
export function openExactly(path: string, flags: number): number {
  const how = BigUint64Array.of(BigInt(flags | OPEN.closeOnExec), 0n, RESOLVE_NO_SYMLINKS);
  return syscall(SYS.openat2, AT_FDCWD, cString(path), how, how.byteLength);
}
