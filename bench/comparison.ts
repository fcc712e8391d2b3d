// The workloads beside Nushell, and beside other tools where they can do the job.
import { isInstalled, measureInTurns, type Measurement } from "./measure.ts";
import { markdownRow, markdownTable } from "./table.ts";
import type { Shell, Workload } from "./workloads.ts";

const OTHER_PEERS = [
  {
    name: "JavaScript",
    extension: "js",
    program: Deno.execPath(),
    args: (path: string) => ["run", "-A", "--no-config", path],
  },
  { name: "Python", extension: "py", program: "python3", args: (path: string) => [path] },
  {
    name: "Miller",
    extension: "mlr",
    program: "mlr",
    args: (path: string) => Deno.readTextFileSync(path).trim().split(" "),
  },
].filter(({ program }) => isInstalled(program));

function peersOf({ stem }: Workload): [name: string, command: string[]][] {
  return OTHER_PEERS.flatMap(({ name, extension, program, args }): [string, string[]][] => {
    try {
      return [[name, [program, ...args(Deno.realPathSync(`${stem}.${extension}`))]]];
    } catch {
      return [];
    }
  });
}

function row({ kind, name }: Workload, measured: readonly Measurement[], peers: readonly string[]): string {
  const [ours, theirs, ...others] = measured;
  const speed = (peer: Measurement): string => `${(peer.ms / ours.ms).toFixed(2)}x`;
  const memory = ours.peakMb === undefined
    ? ""
    : `${ours.peakMb.toFixed(0)} MB, ${(ours.peakMb / theirs.peakMb!).toFixed(2)}x`;
  const overOthers = others.map((each, index) => `${peers[index]} ${speed(each)}`).join(", ");
  const times = [ours, theirs].map(({ ms }) => `${ms.toFixed(0)} ms`);
  return markdownRow([kind, name, ...times, speed(theirs), memory, overOthers]);
}

/** Prints each row as it is measured, because the whole takes minutes. */
export function printComparison(
  workloads: readonly Workload[],
  shells: Readonly<Record<Shell, string>>,
  folder: string,
  rounds: number,
): void {
  console.log(
    markdownTable(["kind", "workload", "nuts", "peer", "speed-up", "peak memory", "speed-up over others"], []),
  );
  const speedUps = workloads.map((workload) => {
    const peers = peersOf(workload);
    const commands = [
      ...workload.contenders.map(([shell, ...args]) => [shells[shell], ...args]),
      ...peers.map(([, command]) => command),
    ];
    const measured = measureInTurns(commands, folder, Math.ceil(rounds * (workload.repeats ?? 1)));
    console.log(row(workload, measured, peers.map(([name]) => name)));
    return { kind: workload.kind, ratio: measured[1].ms / measured[0].ms };
  });
  for (const [kind, group] of Map.groupBy(speedUps, ({ kind }) => kind)) {
    if (kind !== "compute" && kind !== "data") continue;
    const mean = Math.exp(group.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / group.length);
    console.log(`\nGeometric mean, ${kind}: ${mean.toFixed(1)}x`);
  }
}
