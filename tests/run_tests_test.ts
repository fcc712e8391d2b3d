import assert from "node:assert/strict";
import { nu, nuts } from "./support/nuts.ts";

interface Row {
  module: string;
  test: string;
  result: string;
  output: string;
}

async function rows(source: string, flags = "", files: Record<string, string> = {}): Promise<Row[]> {
  return JSON.parse(await nu(`run-tests --returns table ${flags} | to json`, { files: { "t.nu": source, ...files } }));
}

const results = (found: Row[]) => found.map(({ test, result }) => `${test} ${result}`);

Deno.test("what a test, its threads and its programs print is captured in order", async () => {
  const source = `
    #[test]
    def loud [] {
      print one; ^echo two; ^sh -c 'echo three >&2'; ^sh -c 'echo four >&2' | ^cat
      [five] | par-each { print -e $in }
    }
    #[test]
    def flood [] { ^sh -c 'head -c 3000000 /dev/zero | tr "\\0" x >&2; echo end' | ^cat }`;
  const [loud, flood] = await rows(source);
  assert.equal(loud.output, "one\ntwo\nthree\nfour\nfive\n");
  assert.match(flood.output, /^\[earlier output is left out\]\nx+(end\n)?x*$/);
});

Deno.test("a time limit stops a loop, a sleep and a program, and the after hooks still run", async () => {
  const source = `
    #[test]
    def spins [] { loop { try { loop { } } } }
    #[test]
    def sleeps [] { sleep 1hr }
    #[test]
    def waits [] { ^sleep 30 }
    #[test]
    def quick [] { }
    #[after-each]
    def tidy [] { print tidied }`;
  const found = await rows(source, "--timeout 1sec --threads 3");
  assert.deepEqual(results(found), ["spins fail", "sleeps fail", "waits fail", "quick pass"]);
  for (const { output } of found.slice(0, 3)) assert.match(output, /^tidied\n[^]*timed out after 1sec[^]*t\.nu:\d/);
});

Deno.test("tests run at the same time", async () => {
  const meet = (own: string, other: string) =>
    `#[test]\ndef ${own} [] { touch ${own}; while not ("${other}" | path exists) { sleep 10ms } }\n`;
  assert.deepEqual(results(await rows(meet("a", "b") + meet("b", "a"), "--threads 2 --timeout 30sec")), [
    "a pass",
    "b pass",
  ]);
});

Deno.test("an empty context reaches only the tests that ask for it", async () => {
  const source = "#[test]\ndef opens [] { open t.nu }\n#[test]\ndef asks [] { print ($in | describe) }";
  const found = await rows(source);
  assert.deepEqual([...results(found), found[1].output], ["opens pass", "asks pass", "record\n"]);
});

Deno.test("--fail-fast starts nothing after a failure", async () => {
  const source = "#[test]\ndef a [] { }\n#[test]\ndef b [] { 1 / 0 }\n#[test]\ndef c [] { }";
  assert.deepEqual(results(await rows(source, "--fail-fast --threads 1")), ["a pass", "b fail"]);
});

Deno.test("a hook's failure is reported, whichever hook it is", async () => {
  const file = (hook: string) => `#[${hook}]\ndef hook [] { print why; 1 / 0 }\n#[test]\ndef t [] { }`;
  const files = Object.fromEntries(["after-all", "after-each", "before-all"].map((hook) => [`${hook}.nu`, file(hook)]));
  const found = await rows(file("before-each"), "", files);
  assert.deepEqual(results(found), ["t pass", "hook fail", "t fail", "t fail", "t fail"]);
  for (const { output } of found.slice(1)) assert.match(output, /^why\nThe hook `hook` failed/);
});

Deno.test("export-env and --env hooks set the environment, which a test cannot pass on", async () => {
  const source = `
    use std/assert
    export-env { $env.A = 1 }
    #[before-all]
    def --env all [] { $env.B = 2; cd sub }
    #[before-each]
    def --env one [] { $env.C = 3 }
    #[test]
    def --env first-test [] { assert equal [$env.A $env.B $env.C (pwd | path basename)] [1 2 3 sub]; $env.A = 9 }
    #[test]
    def second-test [] { assert equal [$env.A ($env.CURRENT_FILE | path basename)] [1 t.nu] }`;
  const found = await rows(source, "--threads 1", { "sub/keep": "" });
  assert.deepEqual(found.map(({ output }) => output), ["", ""]);
});

Deno.test("only real marks count, and other files are left alone", async () => {
  const source = `use std/testing *
#[test]
# def gone [] { }

def helper [] { }
# Its documentation.
#[test]
# More of it.
def documented [] { }\r
#[test]\r
def crlf [] { [1] | each { use std/assert; assert skip } }
@category other
#[test]
def between [] { }
module inner {
  @test
  def nested [] { }
}`;
  const found = await rows(source, "", { "script.nu": "let unclosed = (", "node_modules/x.nu": "#[test]\n(" });
  assert.deepEqual(results(found), ["documented pass", "crlf skip", "between pass", "nested pass"]);
});

Deno.test("a package's exports run once, under the hooks of their own file", async () => {
  const files = {
    "nupm.nuon": "{}",
    "tests/mod.nu": "export use marked.nu *\nexport module plain.nu\nexport def own [] { }",
    "tests/marked.nu": "#[before-each]\nexport def hook [] { {n: 1} }\n#[test]\nexport def reads [] { $in.n }",
    "tests/plain.nu": "export def inner [] { }",
  };
  assert.deepEqual(results(await rows("", "", files)), ["reads pass", "own pass", "plain inner pass"]);
});

Deno.test("an example may use either spelling, and says how it differs", async () => {
  const source = `@example bare { twice 1 } --result 2
@example prefixed "t twice 2" --result 4
@example unchecked { twice 3 }
@example wrong { twice 4 } --result 9
@example broken "twice (" --result 0
export def twice [n] { $n * 2 }`;
  const found = await rows(source, "--examples");
  assert.deepEqual(results(found), [
    "twice: bare pass",
    "twice: prefixed pass",
    "twice: wrong fail",
    "twice: broken fail",
  ]);
  assert.match(found[2].output, /left: 8\nright: 9/);
  assert.match(found[3].output, /t\.nu:[^]* 5 \| twice \(/);
});

const COVERED = {
  "lib.nu": `export def sign [n] {
  if $n < 0 {
    "minus"
  } else {
    [1] | par-each {
      "plus"
    }
  }
}
export def idle [] {
  print a
  print b
}`,
  "t.nu": "use lib.nu\n#[test]\ndef plus [] { lib sign 1 }",
};

Deno.test("coverage finds the lines and commands that did not run, on any thread, in each run", async () => {
  const code =
    "run-tests; run-tests --returns coverage --report {type: lcov, path: out/lcov.info} | to json -r | print" +
    "; open out/lcov.info";
  const [table, ...lcov] = (await nu(code, { files: COVERED })).split("\n");
  assert.deepEqual(JSON.parse(table), [
    { file: "lib.nu", lines: 6, covered: 3, percent: 50, missed_lines: "3, 11-12", missed_commands: "idle" },
  ]);
  assert.equal(
    lcov.join(" ").trim(),
    "SF:<root>/work/lib.nu FN:1,sign FN:10,idle FNDA:1,sign FNDA:0,idle FNF:2 FNH:1 " +
      "DA:2,1 DA:3,0 DA:5,1 DA:6,1 DA:11,0 DA:12,0 LF:6 LH:3 end_of_record",
  );
});

Deno.test("a JUnit report is written though tests fail, and stays well formed", async () => {
  const files = { "t.nu": '#[test]\ndef bad [] { print "\\e[1m<\\u{0}>"; 1 / 0 }\n#[ignore]\ndef later [] { }' };
  const code = "try { run-tests --report {type: junit, path: r.xml} }; open r.xml | to json";
  const { attributes, content: [{ content: [bad, later] }] } = JSON.parse(await nu(code, { files }));
  assert.deepEqual([attributes.tests, attributes.failures, attributes.skipped], ["2", "1", "1"]);
  assert.deepEqual([bad.content[0].tag, later.content[0].tag], ["failure", "skipped"]);
  assert.match(bad.content[0].content[0].content, /^<>\n/);
});

Deno.test("a wrong flag is refused before anything runs", async () => {
  const flags = [
    "--path none",
    "--returns xml",
    "--threads -1",
    "--timeout 0sec",
    "--test '('",
    "--report {type: tap}",
  ];
  const code = flags.map((flag) => `try { run-tests ${flag} } catch { print $in.details.labels.0.location.file }`);
  const { stdout, stderr } = await nuts(["-n", "-c", code.join(";")], { files: COVERED });
  assert.deepEqual([stdout, stderr], ["source\n".repeat(flags.length), ""]);
});

Deno.test("tests run in the sandbox, and get no more than it grants", async () => {
  const files = { ...COVERED, "u.nu": "#[test]\ndef writes [] { print trying; 'x' | save stolen }" };
  const { status, stderr } = await nuts(["-n", "--allow-read=.", "-c", "run-tests --coverage --timeout 30sec"], {
    files,
  });
  assert.equal(status, 1);
  assert.match(stderr, /trying\n[^]*nuts::sandbox::denied[^]*11-12[^]*1 passed, 1 failed/);
});

Deno.test("--trace shows the user's pipelines as they run, on every thread", async () => {
  const script =
    "use std/assert\ndef f [] {\n  assert true\n}\nfor n in 1..2 {\n  f\n}\n[1] | par-each { null } | ignore";
  const { stdout, stderr } = await nuts(["-n", "--trace", "s.nu"], { files: { "s.nu": script } });
  const call = ["+ s.nu:6:3: f", "+ s.nu:3:3: assert true"];
  assert.deepEqual([stdout, ...stderr.trim().split("\n")], [
    "",
    "+ s.nu:1:1: use std/assert",
    "+ s.nu:5:1: for n in 1..2 { ...",
    ...call,
    ...call,
    "+ s.nu:8:1: [1] | par-each { null } | ignore",
    "+ s.nu:8:18: null",
  ]);
});

Deno.test("--check reports every file's errors, and runs nothing", async () => {
  const files = { "good.nu": "print ran; let x = 1", "bad.nu": "$x\n$y" };
  assert.deepEqual(await nuts(["--check", "good.nu"], { files }), { stdout: "", stderr: "", status: 0 });
  const { stdout, stderr, status } = await nuts(["--check", "good.nu", "none.nu", "bad.nu"], { files });
  assert.deepEqual([stdout, status], ["", 1]);
  assert.match(stderr, /none\.nu[^]*bad\.nu:1:1[^]*bad\.nu:2:1/);
});

Deno.test("--ide-check gives diagnostics up to its limit, then hints, by byte", async () => {
  const files = { "a.nu": "let é = [1]\n$one\n$two\nfor n in $é { }" };
  const { stdout, status } = await nuts(["--ide-check", "1", "a.nu"], { files });
  const lines = stdout.trim().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual([status, ...lines.map(({ message: _, ...rest }) => rest)], [
    0,
    { type: "diagnostic", severity: "Error", span: { start: 13, end: 17 } },
    { type: "hint", typename: "list<int>", position: { start: 4, end: 6 } },
    { type: "hint", typename: "int", position: { start: 27, end: 28 } },
  ]);
});
