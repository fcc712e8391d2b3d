// What a sandbox costs: its start, which is a second Deno process, and the work itself.
import { measureInTurns } from "./measure.ts";
import { markdownTable } from "./table.ts";
import { script } from "./workloads.ts";

const GRANTS: Readonly<Record<string, readonly string[]>> = {
  heavy_each: ["--sandbox"],
  group_by: ["--allow-read=."],
  join: ["--allow-read=."],
  json_in_out: ["--allow-read=."],
  sqlite: ["--allow-read=.", "--allow-write=."],
  listing: ["--allow-read=."],
  pipeline: ["--allow-run=head,cat,wc"],
  programs: ["--allow-run=echo"],
};

export function sandboxTable(nuts: string, folder: string, rounds: number): string {
  const time = (grants: readonly string[], args: readonly string[], runs: number): number[] =>
    measureInTurns([[nuts, ...grants, ...args], [nuts, ...args]], folder, runs).map(({ ms }) => ms);
  const starts = time(["--sandbox"], ["-c", "1"], rounds * 9);
  const rows = Object.entries(GRANTS).map(([name, grants]) => {
    const [inside, outside] = time(grants, [script(name)], rounds * 3);
    const ratios = [inside / outside, (inside - starts[0]) / (outside - starts[1])].map((ratio) => ratio.toFixed(2));
    return [name, `${inside.toFixed(0)} ms`, `${outside.toFixed(0)} ms`, ...ratios];
  });
  return markdownTable(["workload", "sandboxed", "unsandboxed", "ratio", "ratio without start-up"], rows);
}
