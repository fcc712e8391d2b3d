import { decodeUtf8, NuError } from "../values/mod.ts";
import type { Host } from "./host.ts";
import { orNothing } from "./io_error.ts";

/** Facts about the computer and the user. Each needs its own `--allow-sys` name. */
export class Machine {
  readonly os: typeof Deno.build.os = Deno.build.os;
  readonly architecture: string = Deno.build.arch;

  constructor(private readonly host: Host) {}

  userId(): number {
    return this.#ask("uid", () => Deno.uid() ?? -1);
  }

  /** An id that has no account, as is usual in a container, stands for itself. */
  userName(): string {
    return this.#ask("userInfo", () => {
      try {
        return node().userInfo().username;
      } catch (thrown) {
        if (!(thrown instanceof Deno.errors.NotFound)) throw thrown;
        return String(Deno.uid());
      }
    });
  }

  hostname(): string {
    return this.#ask("hostname", Deno.hostname);
  }

  kernelRelease(): string {
    return this.#ask("osRelease", Deno.osRelease);
  }

  kernelVersion(): string {
    return this.#ask("osRelease", () => this.optionalText("/proc/sys/kernel/version") ?? node().version());
  }

  uptimeSeconds(): number {
    return this.#ask("osUptime", Deno.osUptime);
  }

  loadAverages(): number[] {
    return this.#ask("loadavg", Deno.loadavg);
  }

  memory(): Deno.SystemMemoryInfo {
    return this.#ask("systemMemoryInfo", Deno.systemMemoryInfo);
  }

  addresses(): Deno.NetworkInterfaceInfo[] {
    return this.#ask("networkInterfaces", Deno.networkInterfaces);
  }

  processors(): import("node:os").CpuInfo[] {
    return this.#ask("cpus", () => node().cpus());
  }

  /** In bytes; undefined where the system will not say. */
  space(mount: string): { total: number; free: number } | undefined {
    this.host.guard.checkPath("read", mount, true);
    return this.#ask("statfs", () => {
      try {
        const { blocks, bavail, bsize } = process.getBuiltinModule("node:fs").statfsSync(mount);
        return { total: blocks * bsize, free: bavail * bsize };
      } catch (thrown) {
        if (thrown instanceof Deno.errors.NotCapable) throw thrown;
      }
    });
  }

  /** A file in which the system describes itself, trimmed; undefined if it has none. A denial is an error. */
  text(path: string): string | undefined {
    if (this.host.guard.readFact) return (this.host.guard.readFact(path) as string | undefined)?.trim();
    const bytes = orNothing(() => this.host.files.readBytes(path));
    return bytes && decodeUtf8(bytes).trim();
  }

  /** As `text`, for a detail that a sandboxed script does without, rather than fail for. */
  optionalText(path: string): string | undefined {
    return this.host.guard.isSandboxed ? undefined : this.text(path);
  }

  /** The names in a folder of such files. */
  names(folder: string): string[] {
    if (this.host.guard.readFact) return this.host.guard.readFact(folder) as string[] | undefined ?? [];
    return orNothing(() => this.host.files.readFolder(folder))?.map(({ name }) => name) ?? [];
  }

  #ask<Result>(name: string, read: () => Result): Result {
    this.host.guard.check("sys", name);
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof Deno.errors.NotCapable)) throw thrown;
      throw new NuError("nuts::sandbox::denied", `The sandbox denies access to ${name}.`, { label: thrown.message });
    }
  }
}

function node(): typeof import("node:os") {
  return process.getBuiltinModule("node:os");
}
