// Nushell's own Rust plugins, in a build for an older release.
import assert from "node:assert/strict";
import { compareExamples, PLUGINS } from "../scripts/plugin_examples.ts";
import { HOST, NUTS, nuts, Scratch, testUnless } from "./support/nuts.ts";
import { NUSHELL, OFFICIAL, outputOf, WHY_NO_OFFICIAL } from "./support/plugins.ts";

const loading = (...names: string[]) => names.flatMap((name) => ["--plugins", `${OFFICIAL}/nu_plugin_${name}`]);

/** Runs the checks in one shell. Each is Nu code, and its result as NUON or its error's code. */
function check(name: string, plugins: string[], checks: [code: string, expected: string][]) {
  testUnless(WHY_NO_OFFICIAL, name, async () => {
    using scratch = new Scratch();
    const lines = checks.map(([code]) => `print (try { do { ${code} } | to nuon } catch { $in.details.code })`);
    const output = await outputOf(NUTS, ["-n", ...loading(...plugins), "-c", lines.join("\n")], scratch);
    assert.deepEqual(output.split("\n").map((line, index) => [checks[index]?.[0], line]), checks);
  });
}

for (const name of PLUGINS) {
  testUnless(WHY_NO_OFFICIAL, `the examples of ${name} give what they give under its own nu`, async () => {
    const { all, passing, differences } = await compareExamples(NUTS, OFFICIAL, name);
    assert.deepEqual(differences, []);
    assert.ok(passing > all * 0.8, `only ${passing} of ${all} pass under nu`);
  });
}

const SALES = "([[shop amount]; [a 1] [b 2] [a 4]] | polars into-df)";
const STORED = "(polars store-ls | length)";
const EMPTIES = `(seq 1 60 | any { sleep 10ms; ${STORED} == 0 })`;

check("frames live in variables, closures, threads and files, and are freed after", ["polars"], [
  [
    `let df = ${SALES}; $df | polars filter ((polars col amount) > 1) | polars collect | ignore; [${STORED} ($df | describe)]`,
    "[1, polars_dataframe]",
  ],
  [STORED, "0"],
  [`let df = ${SALES}; let sum = {|| $df | polars into-nu | get amount | math sum }; [${STORED} (do $sum)]`, "[1, 7]"],
  [
    `let df = ${SALES}
     [a b] | par-each --keep-order {|shop| sleep 200ms; $df | polars filter ((polars col shop) == $shop) | polars collect }
     | each { polars into-nu | get amount }`,
    "[[1, 4], [2]]",
  ],
  [
    `let df = ${SALES}; job spawn { $df | polars first 1 | job send 0 }; job recv | polars into-nu`,
    "[[shop, amount]; [a, 1]]",
  ],
  [EMPTIES, "true"],
  [
    `${SALES} | polars save s.parquet; polars open s.parquet | polars collect | polars save s.csv; open --raw s.csv | lines`,
    '["shop,amount", "a,1", "b,2", "a,4"]',
  ],
  [`${SALES} | table | lines | get 3`, '"│ 0 │ a    │      1 │"'],
  [`${SALES}.amount | polars into-nu | get amount`, "[1, 2, 4]"],
  ["'polars group-' | commandline complete", '["polars group-by"]'],
  ["help polars join | str contains '--left'", "true"],
  [`${SALES} | polars get nope`, "nu::shell::error"],
]);

check("large tables of every kind of value pass both ways", ["polars", "example"], [
  [
    `let rows = 1..3000 | each {|n| {n: ($n * 1000003 - 70000), 'é': ('ü' | fill -w ($n mod 70) -c x), f: ($n / 7), b: ($n mod 2 == 0)} }
     [($rows | polars into-df | polars into-nu | reject -o index) ($rows | each {} | example echo)] | all { $in == $rows }`,
    "true",
  ],
  [
    `let row = {a: [null 1kb 2sec 0x[ff] 2020-01-02T03:04:05+02:00], r: 1..<4, p: $.a?.0, e: {}, l: [[]], big: -9223372036854775808}
     let rows = 1..2000 | each {|n| $row | insert $"k($n mod 3)" $n }
     [($rows | example echo) ($rows | each {} | example echo)] | all { $in == $rows }`,
    "true",
  ],
]);

check("one place in the source sends its own arguments at each call", ["polars"], [
  [
    `[[a] [a b] [b]] | each {|names| ${SALES} | polars rename [shop amount] [a b] | polars select ...$names | polars collect | polars columns }`,
    "[[a], [a, b], [b]]",
  ],
  [`[1 2] | each {|n| ${SALES} | polars first $n | polars into-nu | length }`, "[1, 2]"],
  [
    `[a b] | each {|by| ${SALES} | polars sort-by --reverse [($by == a)] amount | polars collect | polars into-nu | get 0.amount }`,
    "[4, 1]",
  ],
]);

check("a plugin decodes the configuration, whatever is set in it", ["example", "query", "gstat", "inc"], [
  [
    `$env.config.keybindings ++= [{modifier: none, keycode: f1, mode: emacs, event: null}]
     $env.config.menus ++= [{name: m, marker: x, input_mode: diff, type: {layout: list}, style: {}}]
     $env.config.plugins.other = null; $env.config.table.mode = 'frameless'; $env.config.edit_mode = 'helix'
     $env.config.completions.external.completer = {|| 1 }; $env.config.hooks.display_output = null
     '<p>a</p>' | query web --query p; 1kb | example echo`,
    "1000b",
  ],
  ["{v: '1.2.3'} | inc --minor v", '{v: "1.3.0"}'],
  [`'{"a": [7]}' | query json a.0`, "7"],
  [
    "git init -q -b trunk; touch new; git add new; git -c user.name=a -c user.email=a@b commit -qm a; (gstat).branch",
    '"trunk"',
  ],
]);

testUnless(WHY_NO_OFFICIAL, "the manual's dataframe recipe gives what it says", async () => {
  const page = Deno.readTextFileSync(new URL("../docs/plugins.md", import.meta.url));
  const [, code, shown] = /^```nu polars\n([^]*?)# => (.*)\n```/m.exec(page)!;
  assert.equal((await nuts(["-n", ...loading("polars"), "-c", code])).stdout, `${shown}\n`);
});

async function stress(variables: string[], ...flags: string[]) {
  const settings = variables.map((name) => `STRESS_${name}: '1'`).join(", ");
  const code = `plugin stop stress_internals
    print (try { with-env {${settings}} { stress_internals } | ignore; 'ran' } catch { $in.details.code }) alive`;
  return await nuts(["-n", ...flags, ...loading("stress_internals"), "-c", code]);
}

const WHY_NO_SOCKET = WHY_NO_OFFICIAL ?? (HOST === "portable" && "this platform has no local sockets");

testUnless(WHY_NO_SOCKET, "a plugin gets a local socket, and pipes again if it fails there", async () => {
  const modes = async (count: number, ...variables: string[]) => {
    const { stdout, stderr } = await stress(["ADVERTISE_LOCAL_SOCKET", ...variables]);
    assert.match(stdout, /ran\nalive\n$/);
    return stderr.match(/(?<=args: .*"--)[\w-]+/g)!.slice(-count);
  };
  assert.deepEqual(await modes(2), ["stdio", "local-socket"]);
  assert.deepEqual(await modes(3, "REFUSE_LOCAL_SOCKET"), ["stdio", "local-socket", "stdio"]);
});

testUnless(WHY_NO_OFFICIAL, "a plugin that breaks the protocol gives an error, and the shell goes on", async () => {
  for (const fault of ["EXIT_BEFORE_HELLO", "EXIT_EARLY", "WRONG_VERSION"]) {
    assert.match((await stress([fault])).stdout, /^nu::shell::\w+\nalive\n$/, fault);
  }
});

testUnless(WHY_NO_OFFICIAL, "in a sandbox Polars has only the script's grants, and may print", async () => {
  const code = `let df = polars open open/a.csv | polars collect
    print ($df | polars pivot --on [k] --index [i] --values [v] | polars collect | polars into-nu | get x.0)
    print (try { polars open secret.csv | polars collect } catch { 'refused' })
    print (try { $df | polars save open/b.csv; 'saved' } catch { 'refused' })`;
  const files = { "open/a.csv": "i,k,v\n1,x,5\n", "secret.csv": "a\n1\n" };
  const flags = ["--allow-read=open", `--allow-run=${OFFICIAL}/nu_plugin_polars`];
  const { stdout, stderr } = await nuts(["-n", ...flags, ...loading("polars"), "-c", code], { files });
  assert.equal(stdout, "5\nrefused\nrefused\n", stderr);
});

testUnless(WHY_NO_OFFICIAL, "the registry is shared with Nushell, old and new", async () => {
  using scratch = new Scratch({ "config.nu": "" });
  const run = (shell: string, code: string) =>
    outputOf(shell, ["--plugin-config", "r.msgpackz", "--config", "config.nu", "-c", code], scratch);
  await run(`${OFFICIAL}/nu`, `plugin add ${OFFICIAL}/nu_plugin_example`);
  await run(NUTS, `plugin add ${OFFICIAL}/nu_plugin_polars`);
  assert.equal(await run(NUTS, "example seq 1 2 | polars into-df | polars shape | polars into-nu | get rows.0"), "2");
  if (NUSHELL) assert.equal(await run(NUSHELL, "(plugin list).status | to nuon"), "[loaded, loaded]");
});
