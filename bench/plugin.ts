// Streams records through a plugin, beside Nushell: `deno run -A bench/plugin.ts NUTS NU [RECORDS]`.
// NUTS must be an installed launcher, since the plugin imports its package.
import { shellWord } from "../engine/host/launcher.ts";
import { measureInTurns } from "./measure.ts";

const ROUNDS = 5;

const [nuts, nu, records = "100000"] = Deno.args;
if (nu === undefined) {
  console.error("Usage: deno run -A bench/plugin.ts NUTS NU [RECORDS]");
  Deno.exit(2);
}

const module = new URL("../lib/nutshell/mod.js", `file://${Deno.realPathSync(nuts)}`);
const PLUGIN = `
import { command, itemsOf, ListStream, Rec, servePlugin } from "${module}";

function* rows(count) {
  for (let id = 1n; id <= count; id++) yield Rec.of({ id, name: "row " + id, score: Number(id) / 4 });
}
const about = { summary: "", io: [["any", "any"]] };
servePlugin([
  command({ ...about, name: "bench rows", required: { n: ["int", ""] }, run: ({ n }) => new ListStream(rows(n)) }),
  command({ ...about, name: "bench echo", run: (_, input) => new ListStream(itemsOf(input)) }),
  command({ ...about, name: "bench count", run: (_, input) => Iterator.from(itemsOf(input)).reduce((n) => n + 1n, 0n) }),
]);`;

const ROWS = `1..${records} | each {|id| {id: $id, name: $"row ($id)", score: ($id / 4)} }`;
const WORKLOADS = {
  "through": `${ROWS} | bench echo | get id | math sum`,
  "from": `bench rows ${records} | get id | math sum`,
  "to": `${ROWS} | bench count`,
  "2,000 calls": "1..2000 | each { bench count } | math sum",
};

const folder = Deno.makeTempDirSync({ prefix: "nuts-bench" });
try {
  const plugin = `${folder}/nu_plugin_bench`;
  Deno.writeTextFileSync(`${folder}/plugin.js`, PLUGIN);
  const script = `#!/bin/sh\nexec ${shellWord(Deno.execPath())} run -A --no-config plugin.js "$@"\n`;
  Deno.writeTextFileSync(plugin, script, { mode: 0o755 });
  console.log("| plugin | Nutshell | Nushell | ratio |\n| --- | --: | --: | --: |");
  for (const [name, code] of Object.entries(WORKLOADS)) {
    const commands = [nuts, nu].map((shell) => [Deno.realPathSync(shell), "-n", "--plugins", plugin, "-c", code]);
    const [ours, theirs] = measureInTurns(commands, folder, ROUNDS).map(({ ms }) => ms);
    console.log(`| ${name} | ${ours.toFixed(0)} ms | ${theirs.toFixed(0)} ms | ${(ours / theirs).toFixed(2)} |`);
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
