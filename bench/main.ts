// Times whole processes beside Nushell: `deno task bench [--rounds N] [--rows N] [FILTER...]`.
import { NU_VERSION } from "../engine/version.ts";
import { install } from "../scripts/install.ts";
import { writeData } from "./data.ts";
import { isInstalled, measureInTurns, type Measurement } from "./measure.ts";
import { type Workload, WORKLOADS } from "./workloads.ts";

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

function installNushell(folder: string): string {
  const name = `@nushell/${Deno.build.os}-${Deno.build.arch === "x86_64" ? "x64" : "arm64"}`;
  const args = ["install", "--silent", "--prefix", folder, `${name}@${NU_VERSION}`];
  if (!new Deno.Command("npm", { args, stderr: "inherit" }).outputSync().success) {
    throw new Error(`npm could not install ${name}`);
  }
  return `${folder}/node_modules/${name}/bin/nu`;
}

function peersOf({ stem }: Workload): [name: string, command: string[]][] {
  return OTHER_PEERS.flatMap(({ name, extension, program, args }): [string, string[]][] => {
    try {
      return [[name, [program, ...args(Deno.realPathSync(`${stem}.${extension}`))]]];
    } catch {
      return [];
    }
  });
}

function row(workload: Workload, [ours, theirs, ...others]: readonly Measurement[], peers: readonly string[]): string {
  const speed = (peer: Measurement): string => `${(peer.ms / ours.ms).toFixed(2)}x`;
  const memory = ours.peakMb === undefined
    ? ""
    : `${ours.peakMb.toFixed(0)} MB, ${(ours.peakMb / theirs.peakMb!).toFixed(2)}x`;
  const cells = [`${ours.ms.toFixed(0)} ms`, `${theirs.ms.toFixed(0)} ms`, speed(theirs), memory];
  return `| ${
    [workload.kind, workload.name, ...cells, others.map((each, index) => `${peers[index]} ${speed(each)}`).join(", ")]
      .join(" | ")
  } |`;
}

const words = [...Deno.args];
const option = (flag: string, fallback: number): number =>
  words.includes(flag) ? Number(words.splice(words.indexOf(flag), 2)[1]) : fallback;
const [rounds, rows] = [option("--rounds", 3), option("--rows", 400_000)];
const chosen = WORKLOADS.filter(({ kind, name }) =>
  words.length === 0 || words.some((word) => `${kind} ${name}`.includes(word))
);

const folder = Deno.makeTempDirSync({ prefix: "nutshell-bench-" });
try {
  const shells = { nuts: await install(folder), nu: Deno.env.get("NUSHELL") ?? installNushell(folder) };
  writeData(folder, rows);
  // The first start fills V8's code cache.
  measureInTurns([[shells.nuts, "-c", "1"], [shells.nuts, "--sandbox", "-c", "1"]], folder, 1);
  console.log(
    "| kind | workload | nuts | peer | speed-up | peak memory | speed-up over others |\n|---|---|--:|--:|--:|--:|---|",
  );
  const speedUps = chosen.map((workload) => {
    const peers = peersOf(workload);
    const commands = [
      ...workload.contenders.map(([shell, ...args]) => [shells[shell], ...args]),
      ...peers.map(([, command]) => command),
    ];
    const measured = measureInTurns(commands, folder, rounds * (workload.repeats ?? 1));
    console.log(row(workload, measured, peers.map(([name]) => name)));
    return { kind: workload.kind, ratio: measured[1].ms / measured[0].ms };
  });
  for (const [kind, group] of Map.groupBy(speedUps, ({ kind }) => kind)) {
    if (kind !== "compute" && kind !== "data") continue;
    const mean = Math.exp(group.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / group.length);
    console.log(`\nGeometric mean, ${kind}: ${mean.toFixed(1)}x`);
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
