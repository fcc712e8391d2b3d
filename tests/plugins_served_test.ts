// A plugin made with `servePlugin` gives the same answers under Nutshell and, where NUSHELL names it, under Nushell.
import assert from "node:assert/strict";
import { NUTS, Scratch, testUnless } from "./support/nuts.ts";
import { installPlugin, NO_NUSHELL, NUSHELL, outputOf } from "./support/plugins.ts";

const VALUES = `[true -9223372036854775807 2.0 inf 'é🙂' 1kb 1sec 2020-01-02T03:04:05.5+02:00 1..<3 0x[00 ff] $.a.0?
  ('*' | into glob) null {b: 1, '2': [x]} ('' | fill --width 200000)]`;

const CHECKS: [code: string, nuon: string][] = [
  [`let sent = ${VALUES}; ($sent | sample echo | to nuon) == ($sent | to nuon)`, "true"],
  ["let n = 4; do ({|| $n + 1 } | sample echo)", "5"],
  ["sample shapes [a] {x: 1} --rows [[y]; [z]]", "[[a], {x: 1}, [[y]; [z]]]"],
  [
    "scope commands | where name == 'sample shapes' | get 0.signatures.any.syntax_shape | compact | drop | skip",
    '["oneof<int, list<string>>", "record<x: int>", "table<y: string>"]',
  ],
  ["sample args 1.5", "{first: 1.5, second: null, others: [], dryRun: false, size: null}"],
  ["sample args 1.5 a.0 x ...[2] -d --size 2b", "{first: 1.5, second: $.a.0, others: [x, 2], dryRun: true, size: 2b}"],
  ["[(sample visits) (sample visits)]", "[1, 2]"],
  ["sample count 3000 | math sum", "4501500"],
  ["sample count | skip 500 | first 2", "[501, 502]"],
  ["1.. | each {} | sample head", "[1, 2]"],
  ["sample count 30000 | sample echo | sample echo | sample length", "30000"],
  ["sample count | sample where { $in mod 150 == 0 } | sample map { $in + 1 } | first 3", "[151, 301, 451]"],
  ["sample count 3 | each { sample count $in | sample length } | sample echo", "[1, 2, 3]"],
  ["1..100 | each { sample count 3 | each { sample count $in | sample length } | sample echo | last } | uniq", "[3]"],
  ["[2 3] | sample map {|n| sample count $n | sample echo | math sum }", "[3, 6]"],
  ["sample count | sample echo | zip (sample count 2 | sample echo)", "[[1, 1], [2, 2]]"],
  ["1..8 | par-each {|n| sample count ($n * 200) | sample echo | length } | math sum", "7200"],
  ["1..8 | par-each { sample pid } | uniq | length", "1"],
  ["sample bytes 2 | describe", '"string (stream)"'],
  ["sample bytes 5000 | sample echo | ^tail -n 1 | str trim", '"é5000"'],
  ["$env.COLOUR = [red]; cd /; sample place", "[[red], null, /b]"],
  ["try { sample count --fail-at 3 | math sum } catch { $in.msg }", '"The stream broke."'],
  ["try { 1 | sample map { error make {msg: mine} } } catch { $in.msg }", '"mine"'],
  [
    "try { sample fail twelve } catch { $in.details | [$in.code $in.help ($in.labels.0.span | $in.end - $in.start)] }",
    '["sample::refused", "Try again.", 6]',
  ],
  ["try { sample throw } catch { $in.details.code }", '"nuts::command::failed"'],
  ["try { sample object } catch { $in.msg =~ 'no Nu value' }", "true"],
  ["sample log", '"quiet"'],
  ["sample | str contains 'sample args'", "true"],
  ["scope commands | where name == 'sample args' | get 0.examples.0.result", "1.5"],
  ["(version).installed_plugins", '"sample 2.1.0"'],
];

for (const [name, shell] of [["Nutshell", NUTS], ["Nushell", NUSHELL]] as const) {
  testUnless(!shell && NO_NUSHELL, `a served plugin works under ${name}`, async () => {
    using scratch = new Scratch();
    const code = CHECKS.map(([code]) => `print (do { ${code} } | to nuon)`).join("\n");
    const output = await outputOf(
      shell!,
      ["-n", "--plugins", installPlugin(scratch, "sample.ts"), "-c", code],
      scratch,
    );
    assert.deepEqual(output.split("\n").map((line, index) => [CHECKS[index]?.[0], line]), CHECKS);
  });
}

for (
  const [name, writer, reader] of [["its own", NUTS, NUTS], ["Nushell's", NUSHELL, NUTS], ["in Nushell", NUTS, NUSHELL]]
) {
  testUnless((!writer || !reader) && NO_NUSHELL, `a registry loads: ${name}`, async () => {
    using scratch = new Scratch();
    const run = (shell: string, code: string) =>
      outputOf(shell, ["--plugin-config", "r.msgpackz", "-c", code], scratch);
    await run(
      writer!,
      `plugin add ${installPlugin(scratch, "sample.ts")}; plugin add ${installPlugin(scratch, "raw.js")}`,
    );
    assert.equal(
      await run(reader!, "[(sample args 0.5 -d).dryRun (plugin list | select name version status)] | to nuon"),
      '[true, [[name, version, status]; [raw, null, loaded], [sample, "2.1.0", running]]]',
    );
  });
}

Deno.test("the registry's unpacked copy is used only while it is whole and current", async () => {
  using scratch = new Scratch();
  const run = (code: string) => outputOf(NUTS, ["--plugin-config", "r.msgpackz", "-c", code], scratch);
  const count = "sample count 3 | math sum";
  const cache = `${scratch.root}/home/.cache/nushell/nutshell-plugins.cache`;
  await run(`plugin add ${installPlugin(scratch, "sample.ts")}`);
  assert.equal(await run(count), "6");
  const whole = Deno.readFileSync(cache);
  assert.equal(await run(count), "6");
  Deno.truncateSync(cache, whole.length - 1);
  assert.equal(await run(count), "6");
  assert.deepEqual(Deno.readFileSync(cache), whole);
  await run("plugin rm sample");
  assert.equal(await run("scope commands | where type == plugin | length"), "0");
});

Deno.test("`plugin use` loads one plugin of a registry, and says what it cannot find", async () => {
  using scratch = new Scratch();
  const run = (code: string) => outputOf(NUTS, ["-n", "-c", code], scratch);
  await run(`plugin add --plugin-config r.msgpackz ${installPlugin(scratch, "sample.ts")}`);
  assert.equal(await run("plugin use --plugin-config r.msgpackz sample; sample count 3 | math sum"), "6");
  await assert.rejects(run("plugin use --plugin-config r.msgpackz other"), /nu::parser::plugin_not_found/);
  await assert.rejects(run("plugin use --plugin-config absent sample"), /nu::parser::file_not_found/);
});
