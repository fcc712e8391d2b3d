// Whether cost grows no faster than the job: each workload at one size, and at ten times that size.
import { writeTables } from "./data.ts";
import { measure, measureInTurns } from "./measure.ts";
import { markdownTable } from "./table.ts";
import { WORKLOADS } from "./workloads.ts";

/** `N` stands for the size. */
const LOOPS: Readonly<Record<string, readonly [size: number, code: string]>> = {
  "while": [3_000_000, "mut n = 0; mut sum = 0; while $n < N { $sum += $n mod 7; $n += 1 }; $sum"],
  "closures": [2_000_000, "1..N | each { $in * 3 } | where $it mod 2 == 0 | reduce {|n, sum| $sum + $n }"],
  "growing a list": [500_000, "mut list = []; for n in 1..N { $list = $list | append $n }; $list | length"],
  "growing a record": [200_000, 'mut seen = {}; for n in 1..N { $seen = $seen | insert $"k($n)" $n }; $seen.k1'],
  "growing a string": [500_000, 'mut text = ""; for n in 1..N { $text += $"($n)," }; $text | str length'],
  "growing a field": [200_000, "mut all = {rows: []}; for n in 1..N { $all.rows ++= [$n] }; $all.rows | length"],
  "a stack": [200_000, "mut s = []; for n in 1..N { $s ++= [$n $n]; $s = $s | drop }; $s | length"],
};

/** Holding it takes more than the 4 GB that V8 allows by default. */
const LARGE_TABLE =
  "let rows = 1..24_000_000 | each {|n| {id: $n, half: ($n / 2), name: $'row ($n)'} }; $rows | length";

export function scalingTable(nuts: string, folder: string, rows: number, rounds: number): string {
  const larger = `${folder}/larger`;
  Deno.mkdirSync(larger);
  writeTables(larger, rows * 10);
  const time = (args: readonly string[], cwd: string): number => measureInTurns([[nuts, ...args]], cwd, rounds)[0].ms;
  const row = (name: string, [small, large]: readonly number[]): string[] => [
    name,
    `${small.toFixed(0)} ms`,
    `${large.toFixed(0)} ms`,
    (large / small).toFixed(1),
  ];
  const loops = Object.entries(LOOPS).map(([name, [size, code]]) =>
    row(name, [size, size * 10].map((n) => time(["-c", code.replace(/\bN\b/, String(n))], folder)))
  );
  const data = WORKLOADS.filter(({ kind }) => kind === "data").map(({ name, contenders: [[, ...args]] }) =>
    row(name, [folder, larger].map((cwd) => time(args, cwd)))
  );
  const { output, ms, peakMb } = measure([nuts, "-c", LARGE_TABLE], folder);
  const held = `A table of ${output} rows: ${(ms / 1000).toFixed(0)} s, ${peakMb?.toFixed(0)} MB.`;
  return `${markdownTable(["workload", "time", "at ten times the size", "ratio"], [...loops, ...data])}\n\n${held}`;
}
