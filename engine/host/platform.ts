// Everything that the engine needs from the system under it. A platform checks no permission and knows nothing of Nu:
// the host's services ask the guard, call the platform, and turn its failures into Nu errors. The implementations are
// in engine/platform. Each part that is a method loads its code at the first call.
import type { Compression } from "../base/mod.ts";
import type { UserDatabase } from "./accounts.ts";
import type { AsyncCalls } from "./async_calls.ts";
import type { Disk, FileDetails } from "./disk.ts";
import type { Installation } from "./installation.ts";
import type { MachineFacts } from "./machine_facts.ts";
import type { Network } from "./network.ts";
import type { OwnProcess } from "./own_process.ts";
import type { LocalListener, ProgramSystem } from "./programs/system.ts";
import type { SignalHandlers } from "./signals.ts";
import type { SqliteDriver } from "./sqlite/driver.ts";
import type { Stdio } from "./stdio.ts";
import type { Tty } from "./tty.ts";
import type { FileEvents } from "./watcher.ts";

/** The parts that a platform does better where it can call the C library. */
export interface SystemServices {
  readonly name: "posix" | "portable" | "memory";
  programs(): ProgramSystem;
  signals(): SignalHandlers;
  /** It throws where there is no terminal. */
  openTty(): Tty;
  fileDetails(): FileDetails;
  /** A disk for paths that are not UTF-8. `Platform.disk` turns to it by itself. */
  rawDisk?(): Disk | undefined;
  /** A write to the shell's own output that a signal can end. It may take only some of the bytes. */
  writeStandard?(stream: "stdout" | "stderr", bytes: Uint8Array): number;
  /** A Unix socket for a child process to connect to. */
  listenLocally?(): LocalListener | undefined;
  userDatabase?(): UserDatabase | undefined;
  /** Has the process show as `nuts` in `ps` and tmux, where it runs a file called `deno`. */
  nameProcess?(): void;
}

export interface Platform extends SystemServices {
  readonly disk: Disk;
  readonly stdio: Stdio;
  readonly process: OwnProcess;
  readonly threads: ThreadStarter;
  readonly installation: Installation;
  machine(): MachineFacts;
  network(): Network;
  fileEvents(): FileEvents;
  sqlite(): SqliteDriver;
  /** For a caller that can wait: it makes the first call of `sqlite` much quicker. */
  prepareSqlite?(): Promise<void>;
  asyncCalls(): AsyncCalls;
  compression(): Compression;
  /** `algorithm` is a name such as `sha256`. */
  newDigest(algorithm: string): Digest;
}

export interface ThreadStarter {
  /** Runs a module on a new thread. `path` is from the project's root and must be a literal, for the build to find it. */
  startWorker(path: string): Worker;
  /**
   * What another thread of the same shell passes to `platformOfProcess`, so that it can use the programs and pipes that
   * this one has started. It survives a structured clone.
   */
  share(): unknown;
}

export interface Digest {
  update(data: string | Uint8Array): void;
  digest(): Uint8Array;
}
