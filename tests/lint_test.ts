// `nuts --lint`: what each rule finds and what it lets pass, its fixes, and the comments that silence it.
import assert from "node:assert/strict";
import { applySafeFixes, lintCode, RULES } from "../engine/ide/lint/mod.ts";
import { Session } from "../engine/session/session.ts";
import { nuts, Scratch } from "./support/nuts.ts";

const { engine } = new Session({ commands: "", words: [] });
const MODULE = "module m { export def a [] {}; export def b [] {}; export const c = 1 }\n";

/** Each finding as its rule and the code that it points at. */
function findingsIn(code: string): string[] {
  return engine.parseTentatively(code, (parsed) => {
    assert.deepEqual(parsed.errors.map(({ message }) => message), [], code);
    return lintCode(engine, parsed).map(({ rule, span }) => `${rule}: ${parsed.syntax.text(span)}`);
  });
}

/** The code after its fixes, the unsafe ones too if asked. */
function fixed(code: string, alsoUnsafe = false): string | undefined {
  return engine.parseTentatively(code, (parsed) =>
    applySafeFixes(
      parsed.file,
      lintCode(engine, parsed).map((each) =>
        alsoUnsafe && each.fix ? { ...each, fix: { ...each.fix, isSafe: true } } : each
      ),
    ));
}

/** For each rule, code with the part that it must point at, and code that it must let pass. */
const CASES: Record<string, { found: Record<string, string>; passed: string[] }> = {
  "unused-variable": {
    found: {
      "let a = 1; print 2": "a",
      "mut a = 1; $a = 2; print 3": "a",
      "do { const a = 1; 2 }": "a",
      "let a = 1; let a = 2; $a": "a",
    },
    passed: [
      "let _a = 1; print 2",
      'let a = 1; do { $"($a)" }',
      "let theme = {}",
      "const a = 1; export def f [b = $a] { $b }",
      "const a = 1; match 1 { ($a) => 2 }",
      "let a = 1; print {cmd: 'print $a'}",
    ],
  },
  "unused-import": {
    found: {
      [`${MODULE}use m [a b]; a`]: "b",
      [`${MODULE}use m *; print 1`]: "use m *",
      "use std/assert; print 1": "use std/assert",
      "use std/log; ^git log": "use std/log",
    },
    passed: [
      `${MODULE}use m; m a`,
      `${MODULE}use m; $m.c`,
      `${MODULE}use m c; $c`,
      `${MODULE}use m a; export def f [x: int@a] { $x }`,
      `${MODULE}export use m a`,
      "module e { export-env { $env.A = 1 } }; use e; print 1",
      "use std/assert; assert equal 1 1",
      "use std/formats *; open a.ndjson",
      "use std/testing *\n@test\ndef works [] {}\nprint 1",
    ],
  },
  "unused-command": {
    found: {
      "def a [] {}; export def b [] {}": "a",
      "def a [] { a }; def main [] {}": "a",
      "do { def a [] {}; 1 }": "a",
      "def a [] {}; def b [] {}; def c [] { b }; c": "a",
    },
    passed: [
      "def a [] {}",
      "def a [] {}; def b [] {}; def c [] {}; c",
      "def a [] {}; export def b [] {}; b",
      "def main [] { a }; def a [] {}; def 'main b' [] {}",
      "def a [] {}; export extern b [c: string@a]",
      "#[test]\ndef a [] {}\nexport def b [] {}",
    ],
  },
  "needless-mut": {
    found: { "mut a = 1; $a": "mut a" },
    passed: ["mut a = 1; $a += 1; $a", "mut a = {}; if true { $a.b = 1 }; $a"],
  },
  "unreachable-code": {
    found: {
      "export def f [] { return 1; print 2; print 3 }": "print 2; print 3",
      "loop { if true { break } else { continue }; print 1 }": "print 1",
      "error make {msg: a}; print 1": "print 1",
    },
    passed: [
      "export def f [] { if true { return }; 1 }",
      "export def f [] { return (g); def g [] {} }",
      "do { return }; print 1",
    ],
  },
  "unreachable-arm": {
    found: {
      "match 1 { _ => 1, 2 => 2 }": "2",
      "let a = 1; match $a { $a => 1, 2 => 2 }": "2",
      "match 1 { 1 | 2 => 1, 3 | 2 => 2 }": "2",
      "match 1 { 1..5 => 1, 3 => 2 }": "3",
      "match [] { [$a ..] => $a, [1 2] => 2 }": "[1 2]",
      "match {} { {a: _} => 1, {a: 1, b: 2} => 2 }": "{a: 1, b: 2}",
    },
    passed: ["match 1 { $a if $a > 1 => 1, 2 => 2, _ => 3 }", "match [] { [_] => 1, [_ ..] => 2 }"],
  },
  "deprecated": {
    found: { "'a' | str upcase": "str upcase", "{} | get -i a": "-i", "@deprecated\ndef old [] {}; old": "old" },
    passed: ["{} | get -o a"],
  },
  "dropped-value": {
    found: {
      "echo a; print b": "echo a",
      "1; 2; 3; 4; 5; 6; print 7": "1",
      "let a = []; $a | append 1; print $a": "$a | append 1",
      "mut a = 1; $a == 2; $a = 3": "$a == 2",
      "for a in [1] { $a + 1 }": "$a + 1",
      "if true { 'a' }; print b": "'a'",
    },
    passed: [
      "[1] | each { print $in }; print 1",
      "let a = [1]; $a | first; $a | last",
      "try { 1 } catch {|e| $e.raw; 2 }",
      "if true { print a } else { '' }; print b",
      "^ls | lines; 1",
      "echo a o> f; 1",
      "try { 'a' | into int; true }",
      "1 | ignore; echo a",
    ],
  },
  "missing-dollar": {
    found: {
      'let a = 1; print $a "is ($a)"': '"is ($a)"',
      "do {|a| '($a.b)' }": "'($a.b)'",
      'print "(ansi red)a"': '"(ansi red)a"',
    },
    passed: ['print "($unknown)"', 'let a = 1; ^nu -c "print ($a)" $a', 'let a = 1; print $a $"($a)"'],
  },
  "bash-habit": {
    found: {
      "^ls > out": ">",
      "echo a >> out": ">>",
      "^ls 2>/dev/null": "2>/dev/null",
      "^sleep 1 &": "&",
      'cd "$HOME/a"': '"$HOME/a"',
      'let a = 1; print $a "${a}"': '"${a}"',
      "set -eu": "set",
      "unset A": "unset",
    },
    passed: [
      "#!/bin/sh\nsed 1d b > a",
      '{args: ["${PWD}"]} | to json',
      "^ls '>' o> out",
      "^ssh host ls > out",
      'print "costs $5"',
      '^sh -c "echo $HOME"',
      "[1] | where $it > 0",
    ],
  },
  "detached-keyword": {
    found: { "if true { print 1 }\nelse { print 2 }": "else", "let a = true\n  and false\n$a": "and" },
    passed: ["(if true { 1 }\nelse { 2 })"],
  },
};

for (const { name } of RULES) {
  Deno.test(`the rule ${name}`, () => {
    for (const [code, part] of Object.entries(CASES[name].found)) {
      assert.deepEqual(findingsIn(code).filter((finding) => finding.startsWith(name)), [`${name}: ${part}`], code);
    }
    for (const code of CASES[name].passed) assert.deepEqual(findingsIn(code), [], code);
  });
}

Deno.test("safe fixes keep what the code does, and the others are only offered", () => {
  assert.equal(fixed("let a = 1\nmut b = 'é'\n$b | str upcase"), "let b = 'é'\n$b | str uppercase");
  assert.equal(
    fixed(`${MODULE}use m [a, b]; use m c\n{} | get -i (a)`),
    `${MODULE}use m [a]; use m c\n{} | get --optional (a)`,
  );
  const code = 'let a = (random int); echo "($env.A)"; ^ls > "$HOME/a"';
  assert.equal(fixed(code), undefined);
  assert.equal(fixed(code, true), 'let _a = (random int); print $"($env.A)"; ^ls o> $"($env.HOME)/a"');
  assert.equal(fixed(`${MODULE}use m *\nuse std/dirs\nexport def f [] {}`), undefined);
  assert.equal(fixed("let a = 1 # why\nprint 2"), undefined);
});

Deno.test("a comment silences a rule for a line or for the file", () => {
  assert.deepEqual(findingsIn("let a = 1 # lint: ignore unused-variable -- kept\nlet b = 1\nprint 1"), [
    "unused-variable: b",
  ]);
  assert.deepEqual(findingsIn("# lint: ignore\n# note\nlet a = 1\nlet b = 1\nprint 1"), ["unused-variable: b"]);
  assert.deepEqual(findingsIn("# lint: ignore-file unused-variable, dropped-value\nlet a = 1\n2\nmut b = 1; $b"), [
    "needless-mut: mut b",
  ]);
  assert.deepEqual(findingsIn("1 # lint: ignore unsued"), ["unknown-rule: # lint: ignore unsued"]);
});

Deno.test("--lint gives each finding's place, rule and remedy, and --fix repairs what is safe", async () => {
  using scratch = new Scratch({
    "good.nu": "use std/log\nuse lib/loud.nu\nloud\n",
    "lib/loud.nu": "export def main [] { log info a }\n",
    "lib/bad.nu": "use std/assert\nconst a = 1\nlet b = $a\nmut c = 'é'; echo $c\nprint 2\n",
  });
  const cwd = scratch.work;
  assert.deepEqual(await nuts(["--lint", "good.nu"], { cwd }), { status: 0, stdout: "", stderr: "" });
  const left =
    "lib/bad.nu:1:14: dropped-value: This `echo` shows nothing: it gives a value, which is dropped. Write `print`.\n";
  assert.deepEqual(await nuts(["--lint", "--fix", "lib"], { cwd }), { status: 1, stdout: left, stderr: "" });
  assert.equal(Deno.readTextFileSync(`${cwd}/lib/bad.nu`), "let c = 'é'; echo $c\nprint 2\n");
});

Deno.test("--lint reports an error in the code, and --fix then changes nothing", async () => {
  const code = "mut a = 1; $a + $b\n";
  const { status, stdout, stderr } = await nuts(["--lint", "--fix", "-"], { stdin: code });
  assert.deepEqual([status, stdout], [1, code]);
  assert.match(stderr, /no variable \$b[^]*needless-mut/);
});
