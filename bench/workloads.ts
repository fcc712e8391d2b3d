/** `nu` is the release whose language we run. `glibcNu` is an older one, built with a faster allocator. */
export type Shell = "nuts" | "nu" | "glibcNu";

/** One command line of a workload. The first is the subject, and the second what it is compared with. */
export type Contender = readonly [shell: Shell, ...args: string[]];

export interface Workload {
  readonly kind: string;
  readonly name: string;
  readonly contenders: readonly [Contender, Contender];
  /** How many times more often than usual it runs: short jobs need more runs for a steady median. */
  readonly repeats?: number;
  /** The path, without its extension, of the same job in other languages. */
  readonly stem?: string;
}

const FOLDER = decodeURIComponent(new URL("workloads/", import.meta.url).pathname);

export function script(name: string): string {
  return `${FOLDER}${name}.nu`;
}

function scripts(kind: string, names: string, repeats?: number): Workload[] {
  return names.split(" ").map((name) => (
    { kind, name, repeats, stem: FOLDER + name, contenders: [["nuts", script(name)], ["glibcNu", script(name)]] }
  ));
}

function startUp(name: string, code: string, ...flags: string[]): Workload {
  return { kind: "start-up", name, repeats: 9, contenders: [["nuts", ...flags, "-c", code], ["nu", "-c", code]] };
}

function threads(weight: string): Workload {
  const contenders = [["nuts", script(`${weight}_par_each`)], ["nuts", script(`${weight}_each`)]] as const;
  return { kind: "threads", name: `${weight} par-each, against our each`, contenders };
}

export const WORKLOADS: readonly Workload[] = [
  ...scripts("compute", "recursion while closures update strings growing"),
  ...scripts("data", "group_by sort_by join uniq json_in_out parse yaml sqlite"),
  ...scripts("shell", "externals"),
  ...scripts("shell", "pipeline listing table", 5),
  ...scripts("shell", "streaming", 1 / 3),
  startUp("-c 1", "1"),
  ...[["-n -c 1", "1"], ["-n, use std", "use std; 1"]].map(([name, code]): Workload => (
    { ...startUp(name, code), contenders: [["nuts", "-n", "-c", code], ["nu", "-n", "-c", code]] }
  )),
  startUp("use std", "use std; 1"),
  startUp("use std/assert", "use std/assert; 1"),
  startUp("--sandbox -c 1", "1", "--sandbox"),
  {
    kind: "start-up",
    name: "use std/assert, against our -c 1",
    repeats: 9,
    contenders: [["nuts", "-c", "use std/assert; 1"], ["nuts", "-c", "1"]],
  },
  {
    kind: "tests",
    name: "200 tests in 10 files, against nu -c 1",
    repeats: 3,
    contenders: [["nuts", "-c", "run-tests --path tests; 1"], ["nu", "-c", "1"]],
  },
  threads("heavy"),
  threads("trivial"),
];
