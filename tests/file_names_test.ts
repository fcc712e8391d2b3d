// Names that are not UTF-8, and owners that /etc/passwd does not list.
import assert from "node:assert/strict";
import { EMULATOR, nu, NUTS, nuts, Scratch, testUnless, WHY_NOT_LINUX } from "./support/nuts.ts";

/** Runs `sh`, in which `$e` is the Latin-1 byte for é and `$0` is the shell under test. */
async function sh(scratch: Scratch, script: string, env: Record<string, string> = {}) {
  const args = ["-c", `e=$(printf '\\351'); ${script}`, NUTS];
  const { stdout, stderr, code } = await new Deno.Command("sh", {
    args,
    cwd: scratch.work,
    env: { ...scratch.env, ...env },
  }).output();
  return { text: new TextDecoder("latin1").decode(stdout), stderr: new TextDecoder().decode(stderr), code };
}

const TREE = `mkdir -p "a/d$e"; echo one > "a/d$e/f$e.txt"; echo two > "a/g$e"; chmod 440 "a/g$e"; ln -s "g$e" "a/l$e"`;
const LISTING = "find . -mindepth 1 -printf '%p %y %m %l\\n' | sort";

testUnless(WHY_NOT_LINUX, "names that are not UTF-8 are copied, moved, read and removed", async () => {
  using scratch = new Scratch();
  await sh(scratch, TREE);
  const before = (await sh(scratch, `cd a; ${LISTING}`)).text;
  const code = `cp -r --preserve [mode timestamps] a b; mkdir c; mv b/* c; open a/*/*.txt | print --no-newline
    ls a | where type == file | each { [(open $in.name) (^cat $in.name)] } | to nuon`;
  assert.equal(await nu(code, { cwd: scratch.work }), 'one\n[["two\n", two]]');
  assert.equal((await sh(scratch, `cd c; ${LISTING}`)).text, before);
  assert.equal((await sh(scratch, "diff -r a c")).code, 0);
  await nu("rm -r c/*; rm -r a", { cwd: scratch.work });
  assert.equal((await sh(scratch, "find . -mindepth 1 | sort")).text, "./b\n./c\n");
});

testUnless(WHY_NOT_LINUX, "without the C library, such a name is an error rather than passed over", async () => {
  using scratch = new Scratch();
  await sh(scratch, TREE);
  const run = (code: string) => nuts(["-n", "-c", code], { cwd: scratch.work, env: { NUTS_HOST: "portable" } });
  for (const code of ["cp -r a b", "mv a/g* b", "rm a/g*"]) assert.equal((await run(code)).status, 1, code);
  assert.equal((await run("rm -r a b")).status, 0);
  assert.equal((await sh(scratch, "ls")).text, "");
});

testUnless(WHY_NOT_LINUX, "a working folder whose name is not UTF-8 is kept, or is an error", async () => {
  using scratch = new Scratch();
  const start = `mkdir -p "caf$e"; cd "caf$e"; touch marker; exec "$0"`;
  const kept = await sh(scratch, `${start} -n -c "'x' | save new; [('marker' | path exists) (^ls | lines)] | to nuon"`);
  assert.equal(kept.text, "[true, [marker, new]]\n", kept.stderr);
  const refusals = [
    await sh(scratch, `${start} -n -c "print ran"`, { NUTS_HOST: "portable" }),
    await sh(scratch, `${start} --allow-read -c "print ran"`),
  ];
  for (const { text, stderr, code } of refusals) {
    assert.deepEqual([text, code], ["", 1]);
    assert.match(stderr, /working folder cannot be used/);
  }
});

const hasExtraUsers = !WHY_NOT_LINUX && new Deno.Command("sh", {
  args: ["-c", "test -d /var/lib/extrausers && bwrap --unshare-user --ro-bind / / true"],
}).outputSync().success;

// This source of accounts reads files of the test's own, as another would ask LDAP.
testUnless(
  EMULATOR
    ? "the emulator has no libnss-extrausers for ARM"
    : !hasExtraUsers && "it needs libnss-extrausers and bubblewrap",
  "owners and homes come from the user database",
  async () => {
    using scratch = new Scratch({
      passwd: "remote:x:5000:5000::/net/remote:/bin/sh\n",
      group: "staffers:x:5000:\n",
      "nsswitch.conf": "passwd: files extrausers\ngroup: files extrausers\n",
    });
    const code = "ls --long passwd | get 0 | [$in.user $in.group ('~remote/a' | path expand)] | to nuon";
    const { text, stderr } = await sh(
      scratch,
      `bwrap --unshare-user --uid 5000 --gid 5000 --dev-bind / / --bind . /var/lib/extrausers \\
      --bind nsswitch.conf /etc/nsswitch.conf "$0" -n -c "$CODE"`,
      { CODE: code },
    );
    assert.equal(text, "[remote, staffers, /net/remote/a]\n", stderr);
  },
);
