import assert from "node:assert/strict";
import { nu, NUTS, Scratch, testUnless, WHY_NOT_LINUX } from "./support/nuts.ts";
import { WHY_NO_OTHER_USER } from "./support/sandbox.ts";

/** Starts a save that never ends, and signals it once `megabytes` have gone in. */
async function stopHalfway(scratch: Scratch, megabytes: number, signal: Deno.Signal) {
  const code = `let row = '' | fill -w 100_000
    1.. | each {|n| if $n > ${megabytes * 10} { print halfway; sleep 1min }; $row } | save --force data`;
  const options = { args: ["-n", "-c", code], cwd: scratch.work, env: scratch.env };
  const child = new Deno.Command(NUTS, { ...options, stdout: "piped", stderr: "null" }).spawn();
  const output = child.stdout.getReader();
  assert.equal(new TextDecoder().decode((await output.read()).value).trim(), "halfway");
  child.kill(signal);
  await child.status;
  await output.cancel();
  assert.equal(Deno.readTextFileSync(`${scratch.work}/data`), "old");
  return [...Deno.readDirSync(scratch.work)].map(({ name }) => name).sort();
}

Deno.test("a kill early in a save leaves the old file and nothing else", async () => {
  using scratch = new Scratch({ data: "old" });
  assert.deepEqual(await stopHalfway(scratch, 1, "SIGKILL"), ["data"]);
});

Deno.test("a kill deep into a save leaves the old file, also where it has a hard link", async () => {
  using scratch = new Scratch({ data: "old" });
  assert.match((await stopHalfway(scratch, 8, "SIGKILL"))[0], /^\.nuts-\w+\.tmp$/);
  Deno.linkSync(`${scratch.work}/data`, `${scratch.work}/twin`);
  await stopHalfway(scratch, 8, "SIGKILL");
});

Deno.test("Ctrl-C deep into a save leaves the old file and removes the scratch file", async () => {
  using scratch = new Scratch({ data: "old" });
  assert.deepEqual(await stopHalfway(scratch, 8, "SIGINT"), ["data"]);
});

Deno.test("a write that the system refuses halfway leaves the old file", async () => {
  const save = `'' | fill -w 3_000_000 | save --force data`;
  const code =
    `^sh -c 'trap "" XFSZ; ulimit -f 2000; "$0" -n -c "$1"' $nu.current-exe "${save}" | complete | get exit_code
    | [$in (open data) (ls -a).name] | to nuon`;
  assert.equal(await nu(code, { files: { data: "old" } }), "[1, old, [data]]");
});

testUnless(WHY_NO_OTHER_USER, "save keeps another user's ownership", async () => {
  using scratch = new Scratch({ data: "old" });
  Deno.chownSync(`${scratch.work}/data`, 1234, 4321);
  await nu("'new' | save --force data", { cwd: scratch.work });
  const { uid, gid, size } = Deno.statSync(`${scratch.work}/data`);
  assert.deepEqual([uid, gid, size], [1234, 4321, 3]);
});

Deno.test("a new file and an appended one show each line as it comes", async () => {
  const code = `1..3 | each { open new | lines | length } | save new
    1..2 | each { open new | lines | length } | save --append new
    open new | lines | str join ' '`;
  assert.equal(await nu(code), "0 1 2 3 4");
});

testUnless(WHY_NOT_LINUX, "mv across file systems keeps times, modes and links, or else the whole source", async () => {
  const far = Deno.makeTempDirSync({ dir: "/dev/shm" });
  using scratch = new Scratch({ "good/f": "1", "bad/f": "2" });
  // A socket cannot be copied.
  using _socket = Deno.listen({ transport: "unix", path: `${scratch.work}/bad/socket` });
  try {
    const code = `^chmod 604 good/f; touch -t 2031-02-03 good/f; ^ln -s f good/link
      mv good ${far}/good
      try { mv bad ${far}/bad }
      let moved = ls -l ${far}/good
      [$moved.0.mode $moved.0.modified $moved.1.target (ls -as ${far}).name (ls **/*).name] | to nuon`;
    assert.equal(
      await nu(code, { cwd: scratch.work }),
      "[rw----r--, 2031-02-03T00:00:00+00:00, f, [good], [bad, bad/f, bad/socket]]",
    );
  } finally {
    Deno.removeSync(far, { recursive: true });
  }
});
