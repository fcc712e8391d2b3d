// The shell without FFI. `NUTS_HOST=portable deno task test` puts the other tests through the same platform.
import assert from "node:assert/strict";
import { shellWord } from "../engine/platform/portable/launcher.ts";
import { HOST, nuts, Scratch } from "./support/nuts.ts";
import { outputOf, PACKAGE_MODULE } from "./support/plugins.ts";
import { Shell, terminalTest } from "./support/tmux.ts";

const WITHOUT_FFI = ["run", "-A", "--deny-ffi", "--quiet", PACKAGE_MODULE];
const env = { NUTS_HOST: "portable" };

Deno.test("under --deny-ffi, loops, files, pipelines and threads work, and what needs libc says so", async () => {
  using scratch = new Scratch();
  const code = `
    for word in [b a] { $"($word)\\n" | save --append words }
    print (open words | ^sort | ^tr a-z A-Z | lines | par-each --keep-order { ^echo $in } | str join)
    print (^sh -c 'echo 1; echo 2 >&2; echo 3' o+e>| lines | str join) (^yes | lines | first)
    print (try { ulimit -n } catch { $in.rendered | find 'needs the C library' | is-not-empty })`;
  const source = WITHOUT_FFI.with(-1, new URL("../mod.ts", import.meta.url).href);
  assert.equal((await outputOf(Deno.execPath(), [...source, "-n", "-c", code], scratch)).trim(), "AB\n123\ny\ntrue");
});

Deno.test("where the C library does not load, the shell runs without it, and the doctor says so", async () => {
  using scratch = new Scratch({ "no_libc.js": 'Deno.dlopen = () => { throw new Error("Could not open library"); };' });
  const start = ["run", "-A", "--quiet", "--no-config", "--preload", "./no_libc.js", PACKAGE_MODULE];
  const run = (...args: string[]) => outputOf(Deno.execPath(), [...start, ...args], scratch);
  assert.equal(await run("-n", "-c", "for word in [a] { $word | save f }; open f | ^tr a b | ^cat"), "b");
  assert.match(await run("--doctor"), HOST ? /host +portable/ : /host +portable: the C library cannot be loaded/);
});

Deno.test("much data crosses a chain of programs whole, and a program in the background holds nothing up", async () => {
  const code = `
    let data = random binary 3mb
    [(($data | ^cat | ^cat | into binary) == $data) (do { ^sh -c 'sleep 600 >&2 & echo $! > pid' e> log; kill (open pid | into int); 'on' })]
    | to nuon`;
  const { stdout, stderr } = await nuts(["-n", "-c", code], { env });
  assert.equal(stdout, "[true, on]\n", stderr);
});

Deno.test("SIGTERM ends the running program, and `finally` runs", async () => {
  const code = "try { ^sh -c $'kill -TERM ($nu.pid); exec sleep 600' } finally { print tidy }";
  const { stdout, status } = await nuts(["-n", "-c", code], { env });
  assert.deepEqual([stdout, status], ["tidy\n", 143]);
});

terminalTest("the prompt works without FFI: keys, programs that read the terminal, and Ctrl-C", [], async () => {
  using launcher = new Scratch();
  const path = `${launcher.work}/nuts`;
  const words = [Deno.execPath(), ...WITHOUT_FFI].map(shellWord).join(" ");
  Deno.writeTextFileSync(path, `#!/bin/sh\nexec ${words}\n`, { mode: 0o755 });
  using shell = await Shell.start({ shell: path, files: { "unique.txt": "" } });
  shell.type("ls uni\t");
  await shell.shows(/ls unique.txt/);
  await shell.reset();
  shell.type("^sh -c 'echo name?; read name; echo hello $name'\r");
  await shell.shows(/^name\?$/m);
  shell.type("you\r");
  await shell.shows(/^hello you\nP>$/m);
  for (const endless of ["^sh -c 'echo going; exec sleep 600'", "print going; loop {}"]) {
    await shell.reset();
    shell.type(`${endless}\r`);
    await shell.shows(/^going$/m);
    shell.press("C-c");
    await shell.shows(/^P>$/m);
  }
  assert.equal(await shell.run("1 + 2"), "3");
  shell.type("exit\r");
  await shell.shows(/ended 0 restored/);
});

Deno.test("without the C library, a sandbox still has its first two layers, its threads and its time limit", async () => {
  const files = { "data/a": "granted", "b": "secret", "lib.nu": "export def two [] { 2 }" };
  const run = (flags: string[], code: string) =>
    nuts([...flags, "main.nu"], { env, files: { ...files, "main.nu": code } });
  const code = `use lib.nu two
    [(open data/a) (try { open b } catch { 'denied' }) ([1] | par-each { open data/a }) (two)
     (sandbox { try { open data/a } catch { 'inner' } }) (random binary 2mb | sandbox { bytes length })] | to nuon`;
  const { stdout, stderr } = await run(["--allow-read=data", "--deny-net"], code);
  assert.equal(stdout, "[granted, denied, [granted], 2, inner, 2000000]\n", stderr);
  assert.match((await run(["--allow-run=cat"], "^cat b")).stderr, /cannot confine programs[^]*--trust-programs/);
  assert.equal((await run(["--allow-run=cat", "--trust-programs"], "'x' | ^cat | ^cat")).stdout, "x");
  assert.equal((await run(["--sandbox", "--timeout", "200ms"], "loop {}")).status, 124);
  assert.match((await run(["--dry-run"], "1")).stderr, /take Linux/);
});
