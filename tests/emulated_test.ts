// What differs between processors: machine code, the layouts of structures and the numbers of system calls. These few
// tests are the quickest way to see that `deno task test:arm` works.
import assert from "node:assert/strict";
import { EMULATOR, nu, nuts, testUnless } from "./support/nuts.ts";
import { Shell, terminalTest } from "./support/tmux.ts";

Deno.test("the doctor finds no fault, on the posix host", async () => {
  const { stdout, stderr, status } = await nuts(["--doctor"], { env: { NUTS_HOST: "posix" }, timeoutMs: 1_800_000 });
  assert.equal(status, 0, stdout + stderr);
  assert.match(
    stdout,
    new RegExp(`system +linux ${EMULATOR ? "aarch64" : Deno.build.arch}[^]*host +posix[^]*programs +works`),
  );
});

Deno.test("a signal reaches the handler, and `finally` runs", async () => {
  const { stdout, status } = await nuts(["-n", "-c", "try { ^kill -TERM $nu.pid; loop {} } finally { print tidy }"]);
  assert.deepEqual([stdout, status], ["tidy\n", 143]);
});

Deno.test("a file's status and times come back as they were set", async () => {
  const code = `'four' | save f; ^chmod 640 f; touch --timestamp 2001-02-03T04:05:06.123456789Z f
    ls -l f | first | select mode num_links size modified | to nuon`;
  assert.equal(
    await nu(code),
    "{mode: rw-r-----, num_links: 1, size: 4b, modified: 2001-02-03T04:05:06.123456789+00:00}",
  );
});

testUnless(
  EMULATOR && "qemu passes on neither Landlock nor seccomp",
  "a program is confined to the grants",
  async () => {
    const { stdout, stderr } = await nuts(["--allow-run=cat", "--allow-read=a", "-c", "^cat a b"], {
      files: { a: "1", b: "2" },
    });
    assert.equal(stdout, "1");
    assert.match(stderr, /b: Permission denied/);
  },
);

terminalTest("the prompt reads keys, and Ctrl-Z freezes a program", [], async () => {
  using shell = await Shell.start();
  shell.type("^sh -c 'echo asleep; exec sleep 600'\r");
  await shell.shows(/^asleep/m);
  shell.press("C-z");
  await shell.shows(/Job 1 is frozen/);
});
