// The lossless tree: it keeps every byte, recovers from a missing bracket, and leaves the program as it was.
import fc from "fast-check";
import assert from "node:assert/strict";
import { complete } from "../engine/ide/completion/complete.ts";
import { highlight } from "../engine/render/highlight.ts";
import { Session } from "../engine/session/session.ts";
import { SyntaxTree } from "../engine/syntax/mod.ts";
import { visitNodes } from "../engine/syntax/nodes.ts";
import { filesIn, ROOT } from "../scripts/project_files.ts";
import { nuts } from "./support/nuts.ts";
import { scrambledCode } from "./support/scrambled_code.ts";

function assertLossless(text: string): void {
  for (const isUnfinished of [false, true]) {
    const tree = SyntaxTree.of(text, { isUnfinished });
    assert.equal(tree.print(), text);
    visitNodes(tree.root, ({ start, end, children }) => {
      if (!children) return assert.ok(start < end);
      assert.deepEqual([...children.map((child) => child.start), end], [start, ...children.map((child) => child.end)]);
    });
  }
}

Deno.test("the tree gives back every .nu file of the project", () => {
  const files = ["stdlib", "tests", "bench", "docs"].flatMap(filesIn).filter((path) => path.endsWith(".nu"));
  assert.ok(files.length > 30);
  for (const path of files) assertLossless(Deno.readTextFileSync(`${ROOT}/${path}`));
});

Deno.test("the standard library's tree is the same when its long blocks are put off", () => {
  for (const path of filesIn("stdlib")) {
    const text = Deno.readTextFileSync(`${ROOT}/${path}`);
    const [quick, outline, plain] = [{ isFormatted: true }, { isOutline: true }, {}].map((options) =>
      JSON.stringify(SyntaxTree.of(text, options).root, ["kind", "start", "end", "children"])
    );
    assert.ok(quick === plain && outline === plain, path);
  }
});

Deno.test("the tree gives back any text", () => {
  fc.assert(fc.property(fc.oneof(scrambledCode, fc.string({ unit: "binary" })), assertLossless), {
    seed: 1,
    numRuns: 3000,
  });
  for (const piece of ["(", '$"(', 'a$"(', "{#", "[)\n", '"\n', "r#'", "\r", "\ufeff"]) {
    assertLossless(piece.repeat(1001));
  }
});

Deno.test("the tree has a node for each word, bracket, string and comment", () => {
  const tree = SyntaxTree.of('ls (pwd).0 $"a(1)" # here');
  const kindsAt = (offset: number) => tree.pathTo(offset).map(({ kind }) => kind).join(" ");
  assert.equal(kindsAt(0), "file word");
  assert.equal(kindsAt(4), "file word parentheses word");
  assert.equal(kindsAt(8), "file word text");
  assert.equal(kindsAt(15), "file word interpolation parentheses word");
  assert.equal(kindsAt(21), "file comment");
});

/** Each error as its line and its message. */
function errorsOf(code: string): string[] {
  return new Session({ commands: "", words: [] }).engine.parseTentatively(
    code,
    ({ errors, file }) =>
      errors.map(({ message, labels }) =>
        `${file.bytes.slice(0, labels[0].span!.start - file.start).split("\n").length}: ${message}`
      ),
  );
}

const AFTERWARDS = 'def later [x: int] { $x + 1 }\nlet text = "a (b" | str length\nlater $text\n';
const MISTAKES: Record<string, string> = {
  "let a = (1 + 2": "1: A closing ) is missing.",
  "let a = [1 2": "1: A closing ] is missing.",
  "let a = {b: 1": "1: A closing } is missing.",
  "let a = [1 2)": "1: This ) closes nothing.",
  "do { 1 ) }": "1: This ) closes nothing.",
  "do { (1 }": "1: A closing ) is missing.",
  "print 1 }": "1: This } closes nothing.",
  'print "a': '1: A closing " is missing.',
  'print ("a)': '1: A closing " is missing.',
  'print ["a "b" "c"]': '1: A closing " is missing.',
  'print $"a (1 + 2"': "1: A closing ) is missing.",
  "print 'a": "1: A closing ' is missing.",
  "print r#'a": "1: The code ends too early.",
  "def f [a {\n  1\n}": "1: A closing ] is missing.",
  "def f [a] {\n  $a\n": "1: A closing } is missing.",
  "def f [a] {\n  if $a {\n    1\n  $a\n}": "2: A closing } is missing.",
  "def f [a] {\n  let b = ($a | each {|c|\n    $c\n  }\n  $b\n}": "2: A closing ) is missing.",
};

for (const [code, error] of Object.entries(MISTAKES)) {
  Deno.test(`one mistake gives one error, and what follows is understood: ${JSON.stringify(code)}`, () => {
    assert.deepEqual(errorsOf(`${code}\n${AFTERWARDS}`), [error]);
    const lastLine = `${code}\n${AFTERWARDS}`.split("\n").length;
    assert.deepEqual(errorsOf(`${code}\n${AFTERWARDS}$txet`), [error, `${lastLine}: There is no variable $txet.`]);
  });
}

Deno.test("two mistakes give two errors", () => {
  assert.deepEqual(errorsOf("let a = (1\nlet b = [2\n$b | append $a"), [
    "1: A closing ) is missing.",
    "2: A closing ] is missing.",
  ]);
});

Deno.test("highlighting and completing leave nothing behind", () => {
  const session = new Session({ commands: "", words: [] });
  const { engine } = session;
  session.parse("source", "use std/assert; let kept = 1; def own [] {}; module m { export def f [] {} }");
  const state = () => Deno.inspect([engine.program, engine.scope], { depth: 9, iterableLimit: Infinity });
  const before = state();
  const lines = [
    "let a = 1; def g [x] { $x }; const c = 1 + 1; alias l = ls",
    "metadata $kept; unlet $kept",
    "use std/iter *; assert equal 1 1; hide own; overlay use m; overlay new other",
    "[1] | each {|x| ($x + ",
  ];
  for (const line of lines) {
    highlight(engine, engine.frame.env, line);
    complete(engine, engine.frame.env, `${line} `);
  }
  assert.equal(state(), before);
});

Deno.test("a comment in braces ends at CRLF too", async () => {
  const { stdout } = await nuts(["-c", "[{ # a\r\n} { # b\r\n|c| $c }] | each { describe } | str join ' '"]);
  assert.equal(stdout.trim(), "record closure");
});
