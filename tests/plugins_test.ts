// The engine's side of the plugin protocol, against plugins that use its corners or break its rules.
import assert from "node:assert/strict";
import { writeMsgpack } from "../engine/lib/formats/msgpack/mod.ts";
import { ValueUnpacker } from "../engine/plugins/protocol/packed_values.ts";
import { asBytes, asPair, bytesWire, field, spanWire, tagged } from "../engine/plugins/protocol/wire.ts";
import { ValueCoder } from "../engine/plugins/protocol/values.ts";
import { Rec } from "../engine/values/mod.ts";
import { HOST, NUTS, nuts, Scratch, testUnless } from "./support/nuts.ts";
import { fixture, installPlugin, outputOf } from "./support/plugins.ts";
import { Shell, terminalTest } from "./support/tmux.ts";
import { WHY_NO_LANDLOCK } from "./support/sandbox.ts";

/** Runs the checks in one shell. Each is Nu code, and its result as NUON or its error's code. */
function check(name: string, checks: [code: string, expected: string][], files: Record<string, string> = {}) {
  Deno.test(name, async () => {
    using scratch = new Scratch(files);
    for (const file of Object.keys(files)) Deno.chmodSync(`${scratch.work}/${file}`, 0o755);
    const plugin = installPlugin(scratch, "raw.js");
    const code = checks.map(([code]) => `print (try { do { ${code} } | to nuon } catch { $in.details.code })`).join(
      "\n",
    );
    const output = await outputOf(NUTS, ["-n", "--plugins", `[${plugin}]`, "-c", code], scratch);
    assert.deepEqual(output.split("\n").map((line, index) => [checks[index]?.[0], line]), checks);
  });
}

const ask = (call: string, path: string) => `raw ask (${call} | to json) | from json | get ${path}`;
const VALUE = "PipelineData.Value.0";
const NONSENSE = "nu::shell::plugin_failed_to_decode";
const IS_GONE = "{|pid| seq 1 200 | any { sleep 25ms; (^kill -0 $pid | complete).exit_code != 0 } }";

check("custom values go back to their plugin", [
  ["raw box 3 | describe", '"box"'],
  ["raw box 3 | into value", "{holds: 3}"],
  ["(raw box 3).lid", '"lid of 3"'],
  ["[(raw box 9) (raw box 2)] | sort | each { into value } | get holds", "[2, 9]"],
  [
    "let b = raw box 1; [($b * 2) ($b == 1) ($b !~ a)] | each { from json | values } | flatten",
    "[Multiply, Equal, NotRegexMatch]",
  ],
  ["[(raw box 4)] | table | lines | get 1", '"│ # │ holds │"'],
  ["raw box 5 | save b.box; open b.box", '"box 5"'],
  ["let b = raw box 6; plugin stop raw; 1..3 | par-each { $b.lid } | uniq", '["lid of 6"]'],
  ["raw box ('1.0.0' | into semver)", "nu::shell::custom_value_incorrect_for_plugin"],
  ["[(null == (raw box 1)) (3 != (raw box 1))]", "[false, true]"],
]);

check("a command that reshapes data takes a custom value's base, and one that picks rows refuses it", [
  ["raw box 3 | insert more 4", "{holds: 3, more: 4}"],
  ["raw box 3 | reject holds", "{}"],
  ["raw box 3 | default 4 more", "{holds: 3, more: 4}"],
  ["raw box 3 | take 1", "nu::shell::only_supports_this_input_type"],
  ["raw box 3 | length", "nu::shell::only_supports_this_input_type"],
  ["[[1 2] [3 4]] | into matrix | roll up", "[[3.0, 4.0], [1.0, 2.0]]"],
  ["[[1 2] [3 4]] | into matrix | take 1", "[[1.0, 2.0]]"],
  ["do { [[1 2] [3 4]] | into matrix } | skip 1", "nu::shell::only_supports_this_input_type"],
]);

check("a comparison of custom values may be piped on as a custom value", [
  ["let v = '1.0.0' | into semver; def unused [] { ($v == $v) | semver bump major }; $v == $v", "true"],
]);

check("metadata goes to a plugin, and comes back", [
  [
    "[{name: a}] | metadata set --content-type text/x --path-columns [name] | raw echo | metadata | reject span",
    "{path_columns: [name], content_type: text/x}",
  ],
  ["open data.json | raw echo | metadata | get source | path basename", '"data.json"'],
], { "data.json": "[1]" });

const DROPPED = "(glob '../dropped *' | parse -r '(?<n>\\d+)$' | get n | into int | sort)";

check("a plugin that asks is told when a value is gone, and not before", [
  [
    `let kept = {a: [(raw watched 1)]}
     let captured = do { let lent = raw watched 2; {|| $lent } }
     do { raw watched 3 | job send 0 }
     do { raw box 4; raw watched 5 | describe }
     seq 1 2000 | any { raw pid; sleep 10ms; ${DROPPED} != [] }
     [${DROPPED} $kept.a.0.lid (do $captured).lid (job recv).lid]`,
    '[[5], "lid of 1", "lid of 2", "lid of 3"]',
  ],
]);

check("a value that has been on other threads is dropped once, when its last copy is gone", [
  [
    `let kept = 1..4 | par-each {|n| raw watched $n } | sort | first
     do { let shared = raw watched 5; 1..50 | par-each { sleep 5ms; $shared.lid } | ignore }
     do { let sent = raw watched 6; job spawn { job recv; $sent.lid | job send 0 } } | save job
     seq 1 600 | any { sleep 10ms; raw pid; (${DROPPED} | length) >= 4 }
     let early = ${DROPPED}
     null | job send (open job | into int)
     let answer = job recv
     seq 1 600 | any { sleep 10ms; raw pid; 6 in ${DROPPED} }
     [$early $answer ${DROPPED} $kept.lid]`,
    '[[2, 3, 4, 5], "lid of 6", [2, 3, 4, 5, 6], "lid of 1"]',
  ],
]);

const as = (version: string) => `plugin stop raw; $env.RAW_VERSION = '${version}';`;
const replied = (kind: string, val: string) =>
  `raw reply ({PipelineData: {Value: [{${kind}: {val: ${val}, span: {start: 0, end: 0}}} null]}} | to json)`;
const STRANGE = "$env.RAW_STRANGE = 1; try { plugin add --plugin-config r.msgpackz ../nu_plugin_raw } catch";

check("a plugin is spoken to in the protocol of its own release", [
  ["raw greeting", '"0.115.1"'],
  [`${as("0.114.2")} [(raw greeting) ...(raw wire 1..<3 $.a? | from json)]`, '["0.114.2", "1..<3", "$.a?"]'],
  [
    `${as("0.113.1")} raw wire 1..<3 1.5.. | from json`,
    "[{IntRange: {start: 1, step: 1, end: {Excluded: 3}}}, {FloatRange: {start: 1.5, step: 1, end: Unbounded}}]",
  ],
  [
    "raw wire $.a!.0? | from json | get 0.members",
    "[{String: {val: a, optional: false, casing: Insensitive}}, {Int: {val: 0, optional: true}}]",
  ],
  [replied("Range", "{IntRange: {start: 5, step: -2, end: {Included: 1}}}"), "5..3..1"],
  [replied("CellPath", "{members: [{Int: {val: 2, optional: true}}]}"), "$.2?"],
  [`${as("0.112.2")} $env.RAW_WAITS = 1; raw greeting`, '"0.112.2"'],
  [`${as("0.120.0")} raw greeting`, '"0.120.0"'],
  [`${as("0.120.0")} ${STRANGE} { $in.rendered =~ '(?s)0.120.0.*0.115.1.*plugin add' }`, "true"],
  [`${as("0.90.1")} try { raw pid } catch { $in.rendered =~ '(?s)0.90.1.*0.115.1.*plugin add' }`, "true"],
  [
    `${as("0.111.0")} plugin add --plugin-config r.msgpackz ../nu_plugin_raw
     open r.msgpackz | get plugins.0.commands.examples | flatten | get 0.result.Range.val`,
    '"1..3"',
  ],
]);

check("dates of any year and offset pass both ways", [
  [`${replied("Date", "'+10018-03-02T00:00:00Z'")} | raw wire $in | from json`, '["+10018-03-02T00:00:00Z"]'],
  [
    `${replied("Date", "'-0019-11-02T01:02:03.5-02:30'")} | raw wire $in | from json`,
    '["-0019-11-02T01:02:03.500-02:30"]',
  ],
  [`${replied("Date", "'1900-01-01 00:00:00 +00:19:32'")} | raw wire $in | from json`, '["1899-12-31T23:59:28+00:19"]'],
  [replied("Date", "'2020-02-30T00:00:00Z'"), NONSENSE],
]);

const IN_BASH = fixture("nu_plugin_peek").replace(/^.*/, "#!/usr/bin/env bash\nwords=(only in bash)");

check("a .sh plugin runs by its #! line, and without one under sh", [
  ["plugin add --plugin-config r.msgpackz nu_plugin_a.sh", "null"],
  ["chmod -x nu_plugin_b.sh; plugin add --plugin-config r.msgpackz nu_plugin_b.sh", "null"],
  ["plugin add --plugin-config r.msgpackz nu_plugin_c.sh; (open r.msgpackz).plugins.name", "[a, b, c]"],
], {
  "nu_plugin_a.sh": IN_BASH,
  "nu_plugin_b.sh": IN_BASH,
  "nu_plugin_c.sh": fixture("nu_plugin_peek").replace(/^.*/, ""),
});

terminalTest("at the prompt, a plugin is told of a value that is gone without being called again", [], async () => {
  using scratch = new Scratch();
  using shell = await Shell.start({ args: ["--plugins", installPlugin(scratch, "raw.js")] });
  await shell.run("raw watched 8 | describe");
  await shell.shows(/dropped 8/, () => [...Deno.readDirSync(scratch.root)].map(({ name }) => name).join());
  assert.equal(await shell.run("raw box 1 | describe"), "box");
});

const offered = (line: string, path: string) => `'${line}' | commandline complete --detailed | get ${path}`;
const told = (line: string) => `${offered(line, "0.description")} | from json`;

check("a plugin is asked to complete its arguments", [
  [offered("raw box ", "value"), '[large, small, "start over"]'],
  [offered("ls; raw box s", "span"), "[[start, end]; [12, 13], [4, 13]]"],
  [
    `${told('raw box 1 2.5 true "a b" $env.PWD sm')} | each { to json --raw } | str join | str replace -a '"' ''`,
    '"{Positional:5}{Int:1}{Float:2.5}{Bool:true}{String:a b}Garbage{String:sm}"',
  ],
  [told("raw box --lid=sm"), "[{Flag: lid}, [lid, {String: sm}]]"],
  [`${offered("raw box -l ", "1.description")} | from json`, "[{Flag: lid}, [lid, null]]"],
  [offered("raw box zz", "value"), "[]"],
  [offered("raw pid no", "value"), "[notes]"],
  [offered("raw die no", "value"), "[notes]"],
], { notes: "" });

check("engine calls are answered in the caller's scope", [
  [`$env.Tone = 4; ${ask("{GetEnvVar: tONE}", `${VALUE}.Int.val`)}`, "4"],
  [`$env.TONE = 5; ${ask("'GetEnvVars'", "ValueMap.TONE.Int.val")}`, "5"],
  ["raw ask ({AddEnvVar: [NEW {Int: {val: 6, span: {start: 0, end: 0}}}]} | to json); $env.NEW", "6"],
  [`$env.config.plugins.raw = { 7 }; ${ask("'GetPluginConfig'", `${VALUE}.Int.val`)}`, "7"],
  [
    `$env.config.table.mode = 'with_love'; ${
      ask("'GetConfig'", "Config")
    } | [$in.table.mode $in.footer_mode $in.show_banner $in.keybindings.0.mode.List?.vals.0.String.val]`,
    "[WithLove, {RowCount: 25}, Full, emacs]",
  ],
  [`${ask("'GetHelp'", `${VALUE}.String.val`)} | str contains 'raw ask'`, "true"],
  [`${ask("{GetSpanContents: (metadata 42).span}", `${VALUE}.Binary.val`)}`, "[52, 50]"],
  [ask("{FindDecl: nope}", "PipelineData"), '"Empty"'],
  [`${ask("'EnterForeground'", "Error.msg")} | str contains terminal`, "true"],
  [`${ask("{GetBlockIR: 0}", "Error.code")}`, '"nu::shell::error"'],
  [`${ask("{CallDecl: {decl_id: 99999}}", "Error.msg")} | str contains unknown`, "true"],
]);

check("a plugin that dies or sends nonsense gives an error, and starts again", [
  ["raw die", "nu::shell::error"],
  ["try { raw die } catch { $in.details.labels.0.text }", '"it exited with code 7"'],
  ["raw say 'hello there '", NONSENSE],
  [`raw say '{"Unheard": 1}'`, NONSENSE],
  [`raw say '{"CallResponse": 1}'`, NONSENSE],
  [`raw say '{"CallResponse": [99, "Ok"]}'`, NONSENSE],
  [`raw reply '{"Metadata": {}}'`, NONSENSE],
  [`raw reply '{"PipelineData": {"Value": [{"Int": {"val": 1}}, null]}}'`, NONSENSE],
  [`raw ask '"Unheard"'`, NONSENSE],
  [`let old = raw pid; try { raw say '] ' }; $old != (raw pid) and (do ${IS_GONE} $old)`, "true"],
  ["let old = raw pid; kill -s 9 $old; sleep 200ms; $old != (raw pid)", "true"],
]);

check("what is no plugin does not load", [
  ["plugin add --plugin-config r.msgpackz nu_plugin_absent", "nu::shell::io::file_not_found"],
  ["plugin add --plugin-config r.msgpackz misnamed", "nu::shell::error"],
  ["plugin add --plugin-config r.msgpackz nu_plugin_mute", "nu::shell::plugin_failed_to_load"],
  ["plugin add --plugin-config r.msgpackz nu_plugin_chatty", "nu::shell::plugin_failed_to_load"],
  ["$env.RAW_VERSION = '0.99.0'; plugin add --plugin-config r.msgpackz ../nu_plugin_raw", "nu::shell::error"],
  ["'r.msgpackz' | path exists", "false"],
  ["plugin add --plugin-config misnamed ../nu_plugin_raw", "nu::shell::error"],
  ["open misnamed", '"not a registry"'],
], { misnamed: "not a registry", nu_plugin_mute: "#!/bin/sh\n", nu_plugin_chatty: "#!/bin/sh\necho Usage; cat" });

check("an idle plugin is stopped while the shell does something else", [
  [`$env.config.plugin_gc.default.stop_after = 50ms; do ${IS_GONE} (raw pid)`, "true"],
  [
    "$env.config.plugin_gc.default = {enabled: false, stop_after: 0ms}; raw pid; sleep 50ms; (plugin list).0.status",
    '"running"',
  ],
  ["$env.config.plugin_gc.default.stop_after = 0ms; raw pin; sleep 50ms; (plugin list).0.status", '"running"'],
  [`let old = raw pid; plugin stop raw; do ${IS_GONE} $old`, "true"],
]);

check("plugin list compares the shell with a registry", [
  [
    "plugin rm -f --plugin-config r.msgpackz raw; plugin stop raw; (plugin list --plugin-config r.msgpackz).status",
    "[removed]",
  ],
  ["$env.NU_PLUGIN_DIRS = ['..']; plugin add --plugin-config r.msgpackz nu_plugin_raw", "null"],
  [
    "plugin add --plugin-config r.msgpackz -s sh nu_plugin_peek; (plugin list --plugin-config r.msgpackz).status",
    "[added, loaded]",
  ],
  [
    "open r.msgpackz | update plugins.0.commands 1 | update plugins.1.metadata.version '9' | save -f r.msgpackz",
    "null",
  ],
  ["(plugin list --plugin-config r.msgpackz).status", "[invalid, modified]"],
  ["plugin rm --plugin-config r.msgpackz ./nu_plugin_peek; (open r.msgpackz).plugins.name", "[raw]"],
], { nu_plugin_peek: fixture("nu_plugin_peek") });

Deno.test("Ctrl-C ends the wait for a plugin, which is told, and goes on serving", async () => {
  using scratch = new Scratch();
  const code = `let pid = raw pid
    job spawn { while not ('hung' | path exists) { sleep 10ms }; kill -s 2 $nu.pid }
    print (try { raw hang ($env.PWD | path join hung) } catch { $in.details.code }) (raw heard) ($pid == (raw pid))`;
  const output = await outputOf(NUTS, ["-n", "--plugins", installPlugin(scratch, "raw.js"), "-c", code], scratch);
  assert.equal(output, "nu::shell::interrupted\nInterrupt Reset\ntrue");
});

Deno.test("a damaged registry is reported, and the shell starts", async () => {
  const { stdout, stderr } = await nuts(["--plugin-config", "r", "-c", "1 + 1"], { files: { r: "damaged" } });
  assert.equal(stdout, "2\n");
  assert.match(stderr, /registry is damaged/);
});

// Only a host with the C library can confine a program.
testUnless(
  HOST === "portable" ? "it needs the C library" : WHY_NO_LANDLOCK,
  "in a sandbox a plugin needs --allow-run, and has only the script's grants",
  async () => {
    using scratch = new Scratch({ nu_plugin_peek: fixture("nu_plugin_peek"), "open/a": "seen\n", secret: "hidden\n" });
    Deno.chmodSync(`${scratch.work}/nu_plugin_peek`, 0o755);
    const code = "[open/a secret] | par-each --keep-order {|name| peek ($env.PWD | path join $name) } | to nuon";
    const run = (...flags: string[]) =>
      nuts(["-n", ...flags, "--plugins", "nu_plugin_peek", "-c", code], { cwd: scratch.work });
    assert.equal((await run()).stdout, "[seen, hidden]\n");
    assert.match((await run("--allow-read=.")).stderr, /nuts::sandbox::denied[^]*--allow-run/);
    assert.deepEqual(await run("--allow-read=open", "--allow-run=./nu_plugin_peek"), {
      stdout: "[seen, refused]\n",
      stderr: "",
      status: 0,
    });
  },
);

Deno.test("a custom value is read whole wherever the pipe cuts its message", () => {
  const read = (wire) => [field(wire, "name"), [...asBytes(field(wire, "data"))], wire.get("notify_on_drop") ?? false];
  const coder = new ValueCoder({ write: () => null, read }, "msgpack");
  for (const [length, notifies] of [[0, false], [3, true], [40, false], [300, true]]) {
    const data = Uint8Array.from({ length }, (_, index) => index * 101);
    const fields = { type: "PluginCustomValue", name: `frame ${length}`, data: bytesWire(data) };
    const val = Rec.of(notifies ? { ...fields, notify_on_drop: true } : fields);
    const value = tagged("Custom", Rec.of({ val, span: spanWire({ start: 300, end: 70_000 }) }));
    const bytes = writeMsgpack(tagged("CallResponse", [7n, tagged("PipelineData", tagged("Value", [value, null]))]));
    for (let cut = 1; cut <= bytes.length; cut++) {
      const message = new ValueUnpacker([bytes.slice(0, cut), bytes.slice(cut)], coder).next();
      const [found] = asPair(field(field(asPair(field(message, "CallResponse"))[1], "PipelineData"), "Value"));
      assert.deepEqual(coder.read(found), [`frame ${length}`, [...data], notifies]);
    }
  }
});
