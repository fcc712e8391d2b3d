// The table of processes, from Linux's /proc.
import { Machine } from "./machine.ts";
import type { Host } from "./host.ts";
import { orNothing } from "./io_error.ts";
import { checkInterrupt, DateTime, Filesize, interrupt, Rec } from "../values/mod.ts";

/** The kernel reports times in hundredths of a second, whatever its own clock. */
const TICK_MS = 10;
const SAMPLE_MS = 100;

const STATES: Readonly<Record<string, string>> = {
  R: "Running",
  S: "Sleeping",
  D: "Disk sleep",
  Z: "Zombie",
  T: "Stopped",
  t: "Tracing",
  X: "Dead",
  K: "Wakekill",
  W: "Waking",
  P: "Parked",
};

interface Reading {
  readonly name: string;
  /** The fields of /proc/PID/stat that follow the name. */
  readonly fields: readonly string[];
  readonly cpuMs: number;
  readonly takenAt: number;
}

/** Waits between two readings of a counter, so that their difference means something. */
export function waitForSample(ms: number): void {
  Atomics.wait(interrupt.flag, 0, 0, ms);
  checkInterrupt();
}

export function* processRows(host: Host, long: boolean): Generator<Rec> {
  const machine = host.use(Machine);
  const ids = machine.names("/proc").filter((name) => /^\d+$/.test(name)).sort((a, b) => Number(a) - Number(b));
  const before = ids.map((id) => readingOf(machine, id));
  const bootMs = Number(/^btime (\d+)/m.exec(machine.text("/proc/stat") ?? "")?.[1] ?? 0) * 1000;
  waitForSample(SAMPLE_MS);
  for (const [index, id] of ids.entries()) {
    const [first, now] = [before[index], readingOf(machine, id)];
    const status = machine.text(`/proc/${id}/status`);
    if (!first || !now || !status) continue;
    const figure = (name: string): bigint => BigInt(new RegExp(`^${name}:\\s*(\\d+)`, "m").exec(status)?.[1] ?? 0);
    const [state, parent, group, session] = now.fields;
    const resident = new Filesize(figure("VmRSS") * 1024n);
    const row = {
      pid: BigInt(id),
      ppid: BigInt(parent),
      name: now.name,
      status: STATES[state] ?? "Unknown",
      cpu: (now.cpuMs - first.cpuMs) / (now.takenAt - first.takenAt) * 100,
      mem: resident,
      virtual: new Filesize(BigInt(now.fields[20])),
    };
    yield Rec.of(
      !long ? row : {
        ...row,
        command: machine.text(`/proc/${id}/cmdline`)?.replace(/[\0\n\t]/g, " ").trim() || now.name,
        start_time: DateTime.local(BigInt(bootMs + Number(now.fields[19]) * TICK_MS) * 1_000_000n),
        user_id: figure("Uid"),
        process_group_id: BigInt(group),
        session_id: BigInt(session),
        priority: BigInt(now.fields[15]),
        process_threads: BigInt(now.fields[17]),
        working: resident,
        paged: new Filesize(figure("VmSwap") * 1024n),
        cwd: host.guard.isSandboxed ? "" : orNothing(() => host.files.readLink(`/proc/${id}/cwd`)) ?? "",
      },
    );
  }
}

/** Undefined once the process has gone. Its name may hold spaces and brackets. */
function readingOf(machine: Machine, id: string): Reading | undefined {
  const [, name, rest] = /^\d+ \((.*)\) (.*)$/s.exec(machine.text(`/proc/${id}/stat`) ?? "") ?? [];
  if (rest === undefined) return undefined;
  const fields = rest.split(" ");
  return { name, fields, cpuMs: (Number(fields[11]) + Number(fields[12])) * TICK_MS, takenAt: performance.now() };
}
