// The platform that uses Deno's own APIs and no FFI, and so runs wherever Deno does.
import "./source_modules.ts";
import { lazy, lazyPath } from "../../base/mod.ts";
import type { Platform } from "../../host/mod.ts";
import type { RawDatabase } from "../../host/sqlite/mod.ts";
import { DISK } from "./disk.ts";
import { INSTALLATION } from "./installation.ts";
import { OWN_PROCESS } from "./own_process.ts";
import type { ServerLink } from "./programs/server_link.ts";
import type { PortablePrograms } from "./programs/system.ts";
import { startWorker } from "./start_worker.ts";
import { STDIO } from "./stdio.ts";

const asyncCalls = lazy("engine/platform/portable/async_calls.ts");
const compression = lazy("engine/platform/portable/compression.ts");
const fileTimes = lazy("engine/platform/portable/file_times.ts");
const machine = lazy("engine/platform/portable/machine_facts.ts");
const network = lazy("engine/platform/portable/network.ts");
const tty = lazy("engine/platform/portable/stdin_tty.ts");
const programs = lazy("engine/platform/portable/programs/system.ts");
const serverLink = lazy("engine/platform/portable/programs/server_link.ts");

let sqlite: typeof import("node:sqlite") | undefined;

const COMMON: Omit<Platform, "name" | "threads" | "programs" | "signals"> = {
  disk: DISK,
  stdio: STDIO,
  process: OWN_PROCESS,
  installation: INSTALLATION,
  openTty: () => new (tty().StdinTty)(),
  fileDetails: fileTimes,
  machine: () => machine().MACHINE_FACTS,
  network: () => network().NETWORK,
  fileEvents: () => ({
    watch: (...args) =>
      asyncCalls().exportsOf(lazyPath("engine/platform/portable/watch_events.ts")).stream("watchEvents", ...args),
  }),
  sqlite() {
    const { DatabaseSync, constants } = sqlite ?? process.getBuiltinModule("node:sqlite");
    return { open: (location, options = {}) => new DatabaseSync(location, options) as RawDatabase, constants };
  },
  async prepareSqlite(): Promise<void> {
    // The synchronous way needs `process`, which takes ten times as long to load as SQLite does.
    sqlite = await import("node:sqlite");
  },
  asyncCalls,
  compression,
  newDigest: (algorithm) => process.getBuiltinModule("node:crypto").createHash(algorithm),
};

export interface PortablePlatform extends Platform {
  programs(): PortablePrograms;
}

/** `shared` is what `threads.share()` gave on the thread that started this one. */
export function portablePlatform(shared?: unknown): PortablePlatform {
  let link: ServerLink | undefined;
  const server = (): ServerLink => link ??= new (serverLink().ServerLink)(shared as SharedArrayBuffer | undefined);
  // A sandbox's engine starts no program itself, and so needs no server.
  const mayRun = (): boolean => Deno.permissions.querySync({ name: "run" }).state === "granted";
  return {
    ...COMMON,
    name: "portable",
    threads: { startWorker, share: () => mayRun() ? server().line.memory : undefined },
    programs: () => new (programs().PortablePrograms)(() => server().line),
    signals: server,
  };
}

/** For code that needs a few of the platform's calls, and is no shell. */
export const PORTABLE: PortablePlatform = portablePlatform();
