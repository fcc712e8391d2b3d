import type { Span } from "../values/mod.ts";
import type { ProgramSystem } from "./programs/system.ts";

export type Permission = "read" | "write" | "net" | "run" | "env" | "sys";

/** Decides each access that the host makes for a script. A refusal is thrown as `nuts::sandbox::denied`. */
export interface Guard {
  readonly isSandboxed: boolean;

  /** Starts programs, in a sandbox, whose engine may not do that itself. */
  readonly programs?: ProgramSystem;

  /**
   * Checks an absolute path, with its links resolved. Without `followLink`, a link at its very end stays unresolved,
   * as `lstat`, `remove` and `rename` need.
   */
  checkPath(permission: "read" | "write", path: string, followLink: boolean): void;

  /** `resource` is `host:port` for `net`, and one of Deno's names, such as `hostname` or `uid`, for `sys`. */
  check(permission: Exclude<Permission, "read" | "write">, resource: string, span?: Span): void;
}

export const UNGUARDED: Guard = { isSandboxed: false, checkPath(): void {}, check(): void {} };
