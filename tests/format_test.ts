// `nuts --fmt`: its style, what it leaves alone, and how it treats files.
import fc from "fast-check";
import assert from "node:assert/strict";
import { formatCode } from "../engine/ide/format/mod.ts";
import { firstDifference } from "../engine/ide/format/same_code.ts";
import { Session } from "../engine/session/session.ts";
import { SyntaxTree, visitNodes } from "../engine/syntax/mod.ts";
import { checkFormatting } from "../scripts/fuzz/nu_code.ts";
import { filesIn, readProjectFile } from "../scripts/project_files.ts";
import { readCases } from "./support/cases.ts";
import { nuts, Scratch } from "./support/nuts.ts";

const { engine } = new Session({ commands: "", words: [] });
const format = (code: string) => engine.tentatively(() => formatCode(engine, code));
const LONG = "a".repeat(45);

const STYLE: Record<string, [before: string, after: string]> = {
  "spaces": ["ls|where size  >  1kb  ;\n\n\n\nprint   1", "ls | where size > 1kb\n\nprint 1"],
  "lists and records": [
    "[ 1,2, [3] ] | append { a:1 b : 2031-07-09T04:05:06 ...{c:2} }",
    "[1 2 [3]] | append {a: 1, b: 2031-07-09T04:05:06, ...{c: 2}}",
  ],
  "closures": ["reduce { |a b:int|$a}; do {||1}; do { }", "reduce {|a, b: int| $a }\ndo {|| 1 }\ndo {}"],
  "a definition": [
    "def f [a:int --long(-l) = 1 # one\n...rest # the others\n]: [int -> int\nstring -> int] {\n$a}",
    "def f [\n    a: int\n    --long (-l) = 1 # one\n    ...rest         # the others\n]: [\n    int -> int\n    string -> int\n] {\n    $a\n}",
  ],
  "branches break together": ["if true {\n1 } else { 2 }", "if true {\n    1\n} else {\n    2\n}"],
  "a long pipeline": [
    `ls | where name == ${LONG} | where type == ${LONG}`,
    `ls\n| where name == ${LONG}\n| where type == ${LONG}`,
  ],
  "a long assignment": [`let a = ls | get ${LONG} | get ${LONG}`, `let a = ls\n    | get ${LONG}\n    | get ${LONG}`],
  "a pipe moves to the start of its line": ["ls | # all\n  first |\n  get name", "ls # all\n| first\n| get name"],
  "a long closure breaks before its pipeline": [
    `[1] | each {|x| print ${LONG} ${LONG} }`,
    `[1] | each {|x|\n    print ${LONG} ${LONG}\n}`,
  ],
  "brackets in the middle of a long call": [`print [a,${LONG}] ${LONG} b`, `print [a ${LONG}] ${LONG} b`],
  "a long record": [`{a: ${LONG}, b: ${LONG}, c: 1}`, `{\n    a: ${LONG}\n    b: ${LONG}\n    c: 1\n}`],
  "a long list fills its lines": [
    `[${"abcdefghi ".repeat(11)}]`,
    `[\n    ${"abcdefghi ".repeat(9).trim()}\n    abcdefghi abcdefghi\n]`,
  ],
  "a table": ["[[name, é];\n[a, 1], [longer, 2]]", "[\n    [name   é];\n    [a      1]\n    [longer 2]\n]"],
  "parentheses": ["(^git log\n--oneline -n 1\n| lines)", "(\n    ^git log\n        --oneline -n 1\n    | lines\n)"],
  "a match": ["match 1 {1|2 => a,\n_ if ( true ) => {3}}", "match 1 {\n    1 | 2 => a\n    _ if (true) => { 3 }\n}"],
  "comments": [
    "#!/bin/nuts\n\n\n# a  \ndo { # b\n\n# c\n1   # d\n# e\n\n}\n# f",
    "#!/bin/nuts\n\n# a\ndo { # b\n\n    # c\n    1 # d\n    # e\n}\n# f",
  ],
  "a region that is switched off": [
    "[1,2]\n# fmt: off\n[1,  0,\n 0,  1]\n# fmt: on\n[3,4]",
    "[1 2]\n# fmt: off\n[1,  0,\n 0,  1]\n# fmt: on\n[3 4]",
  ],
  "a doubt inside the call of the file's own command": [
    "def f [a] {}\nf {  tool {  a } }",
    "def f [a] {}\nf { tool {  a } }",
  ],
  "a missing module": ["use gone.nu *\ngone   run ( $GONE )", "use gone.nu *\ngone run ($GONE)"],
};

for (const [name, [before, after]] of Object.entries(STYLE)) {
  Deno.test(`the formatter's style: ${name}`, () => {
    assert.deepEqual(format(before), { text: `${after}\n`, errors: [] });
    assert.equal(format(after).text, `${after}\n`);
  });
}

Deno.test("brackets that are text, and the insides of strings, are left alone", () => {
  const samples = [
    "^echo {a,b} {  a:1 } @{u}",
    "find-files -exec {  } x",
    "'a' | split row [,]",
    "def f [a: string] { $a }\nf [a,  b]",
    "module m { export def f [a: list<path>] {} }\nuse m\nm f [[a,b]]",
    "alias l = ls\nl [a,b]*",
    "if true { 1 } else ^echo {a,b}",
    "range { a  b }",
    "iff 1 {  a } else if 2 {  b } else {  c }",
    'print $"(1  +  1)" "a\n   b" r#\'  \'# 0x[ff,  00]',
    "def f [] {}; # about g\ndef g [] {}",
    "f { }\nf def f [a b] { }",
    "def f [a] {}\nhide f\nf {  a }",
    "# an alias\nalias append = ^a\nappend {  a }",
    "def f [a = b] { $a }\nf [a,  b]",
    "'a' | split row --number 2 [,]",
    "tool {a && b}",
    "for a in ...[b,c] {}",
    "[--a=[b,c] ...{a,b}]",
    "^echo --a=[b,c]",
    "{a: ...[b,c]}",
    "def f [] { C:/run.exe }",
    "try { 1 } catch { a:b }",
    "[1] | where { a:b } | any { a:b }",
    "export-env { a:b }",
    `@search-terms ${LONG} | ${LONG} | ${LONG}\ndef f [] {}`,
  ];
  for (const code of samples) assert.deepEqual(format(code), { text: `${code}\n`, errors: [] });
});

Deno.test("brackets stay as they are if a comment in them does not end with its line", () => {
  for (const list of ['[#a" e\nf"\n1,2]', "[1,#it's\n2,#'\n]", "{#note }"]) {
    assert.deepEqual(format(`print   ${list}`), { text: `print ${list}\n`, errors: [] });
  }
});

Deno.test("brackets are text or not by the module that their command comes from", () => {
  using scratch = new Scratch({ "kit/mod.nu": "export def text [a: string] {}\nexport def list [a: list] {}" });
  const imports = { "use kit": "kit ", "use kit/mod.nu *": "", "use kit\nuse kit [\n    text list\n]": "" };
  for (const [use, prefix] of Object.entries(imports)) {
    const code = (list: string) => `${use}\n${prefix}text [a,b]\n${prefix}list ${list}\n`;
    assert.equal(
      engine.tentatively(() => formatCode(engine, code("[a,b]"), `${scratch.work}/a.nu`)).text,
      code("[a b]"),
    );
  }
});

Deno.test("an error that depends on what a name means is no obstacle", () => {
  const samples = [
    'extern "echo sub" []\necho sub "a "b',
    "str shorten $a.b(c) 1 2",
    "job spawn --gone a(1) { 1 }",
    "route {|| # :(\n    let a = if true { $a?b } else { 2 }\n    b # )\n}",
    "let a: int = $gone.a + 'b'",
  ];
  for (const code of samples) assert.deepEqual(format(code), { text: `${code}\n`, errors: [] });
});

Deno.test("a long file comes out as its parts do", () => {
  const part = ["# a\n[1,2]\n\n\n", "# fmt: off\n[1,2]\n\n[3,4]\n# fmt: on\n\n", "find-files {  }  x\n \n"].join("");
  for (const count of [200, 4000]) {
    assert.ok(format(part.repeat(count)).text === Array(count).fill(format(part).text).join("\n"));
  }
  for (const mistake of ["def f [] { 1 + }", "def f [] { (1 }"]) {
    assert.equal(format(`${part.repeat(4000)}${mistake}`).errors.length, 1, mistake);
  }
});

Deno.test("code with a syntax error is refused", () => {
  const samples = {
    "brackets and words": ["(1", "'a", '"\\q"', '"a"b', "$a+1", "$env?", "0x[g]", "[1.2.3kb]", "(ls)..a(", "{a: 1}b"],
    "pipelines": ["ls |", "a && b", "a || b", "ls o>", "o> a", "ls o> a o> b", "ls | def f [] {}", "ls\n--all x"],
    "expressions": ["1 +", "1 2", 'print $"(1 +)"', "0..(1 +)", "ls | where size >", "a = 1", "A=1"],
    "collections": ["{a: }", "{a: b:c}", "[[a b]; [1]]", "[[a]; 1]"],
    "control": ["if true", "if true {} else", "for a {}", "def f [] { return 1 + 2 }", "loop { break 1 }"],
    "arms": ["match 1 { 1 }", "match 1 { 1 2 => 3 }", "match 1 { {a} => 1 }", "match 1 { _ if 1 + => 1 }"],
    "variables": ["let = 1", "let a =", "let in = 1", "let a: text = 1", "def f [] {\n  let a = 1 2\n}"],
    "definitions": ["def f", "extern if []", "def f []: int {}", "export A=1", "@category a\nls", "module m { ls }"],
    "parameters": ["def f [a:] {}", "do {|a 1 }", "def f [a? b] {}", "def f [--a(-bc)] {}", "def f [a: list<int] {}"],
  };
  for (const code of Object.values(samples).flat()) {
    const { text, errors } = format(code);
    assert.equal(text, code);
    assert.match(errors[0]?.code ?? code, /^nu::parser::/);
  }
});

Deno.test("the check on the formatter's output sees a changed word, statement or comment", () => {
  const differs = (before: string, after: string) =>
    firstDifference(
      SyntaxTree.of(before),
      { start: 0, end: before.length },
      SyntaxTree.of(after),
      new Map([[2, "code"]]),
    ) !== undefined;
  assert.ok(differs("# help\ndef f [] {}", "# help\n\ndef f [] {}"));
  assert.ok(!differs("a {b;c} # d", "a {\n  b\n  c\n} # d"));
  for (const after of ["a {b c} # d", "a {b|c} # d", "a {b;x} # d", "a {b;c}", "a {b;c # d"]) {
    assert.ok(differs("a {b;c} # d", after), after);
  }
});

Deno.test("however code is laid out, formatting keeps its meaning and settles at once", () => {
  const cases = filesIn("tests/cases").flatMap((path) => readCases(readProjectFile(path)));
  const samples = cases.map(({ files }) => files["case.nu"]).filter((code) => code && /^[\0-~]*$/.test(code));
  const filler = fc.constantFrom(
    " ",
    "\n",
    "\n\n",
    " # note\n",
    "\n# note\n",
    ";",
    ",",
    "\r\n",
    ` ${LONG} `,
    "\n# fmt: off\n",
  );
  const property = fc.property(
    fc.nat(samples.length - 1),
    fc.array(fc.tuple(fc.nat(), filler), { maxLength: 4 }),
    (index, edits) => {
      let code = samples[index];
      for (const [place, text] of edits) {
        const ends: number[] = [];
        visitNodes(SyntaxTree.of(code).root, ({ end }) => ends.push(end));
        const at = ends[place % ends.length];
        code = code.slice(0, at) + text + code.slice(at);
      }
      try {
        checkFormatting(engine, code);
      } catch (thrown) {
        throw new Error(`${thrown}\n${JSON.stringify(code)}`);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

Deno.test("--fmt rewrites files and folders in place, and goes on past one that it cannot", async () => {
  const files = {
    "a.nu": "\ufeffls|first\r\nprint  1\r\n",
    "lib/b.nu": "[1,2]",
    "lib/broken.nu": "print  (1",
    "lib/latin.nu": Uint8Array.of(0x27, 0xe9, 0x27),
    "lib/.hidden/c.nu": "[1,2]",
    "lib/notes.txt": "[1,2]",
    "script": "[1,2]",
  };
  using scratch = new Scratch(files);
  Deno.chmodSync(`${scratch.work}/script`, 0o755);
  const { status, stdout, stderr } = await nuts(["--fmt", "a.nu", "gone.nu", "lib", "script"], { cwd: scratch.work });
  const read = (name: string) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(Deno.readFileSync(`${scratch.work}/${name}`));
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /gone\.nu[^]*broken\.nu:1:8[^]*latin\.nu is not UTF-8/);
  assert.deepEqual(Object.keys(files).map(read), [
    "\ufeffls | first\r\nprint 1\r\n",
    "[1 2]\n",
    "print  (1",
    "'\ufffd'",
    "[1,2]",
    "[1,2]",
    "[1 2]\n",
  ]);
  assert.equal(Deno.statSync(`${scratch.work}/script`).mode! & 0o777, 0o755);
});

Deno.test("--fmt --check shows the differences and writes nothing", async () => {
  using scratch = new Scratch({ "a.nu": "ls\n[1,2]\n", "b.nu": "ls\n" });
  const cwd = scratch.work;
  const stdout = "--- a.nu\n+++ a.nu\n@@ -1,2 +1,2 @@\n ls\n-[1,2]\n+[1 2]\n";
  assert.deepEqual(await nuts(["--fmt", "--check", "a.nu", "b.nu"], { cwd }), { status: 1, stdout, stderr: "" });
  assert.deepEqual(await nuts(["--fmt", "b.nu", "--check"], { cwd }), { status: 0, stdout: "", stderr: "" });
  assert.equal(Deno.readTextFileSync(`${cwd}/a.nu`), "ls\n[1,2]\n");
});

Deno.test("--fmt - filters standard input, and runs none of it", async () => {
  assert.deepEqual(await nuts(["--fmt", "-"], { stdin: "print  é;exit 3" }), {
    status: 0,
    stdout: "print é\nexit 3\n",
    stderr: "",
  });
  assert.deepEqual(await nuts(["--fmt", "-"], { stdin: "" }), { status: 0, stdout: "", stderr: "" });
});
