import assert from "node:assert/strict";
import { nu, nuts, Scratch } from "./support/nuts.ts";

const DENIED = "nuts::sandbox::denied";

/** Each key is Nu code, and each value the NUON or the error code that it gives. */
async function check(scratch: Scratch, grants: string[], checks: Record<string, string>) {
  const codes = Object.keys(checks);
  const script = codes.map((code) => `print (try { ${code} | to nuon } catch {|e| $e.details.code })`).join("\n");
  const { stdout, stderr } = await nuts([...grants, "-c", script], { cwd: scratch.work });
  assert.deepEqual(
    Object.fromEntries(codes.map((code, at) => [code, stdout.split("\n")[at]])),
    checks,
    stderr || undefined,
  );
}

Deno.test("a write grant alone is enough to change files, and reveals none", async () => {
  using scratch = new Scratch({ "out/old": "old", "one": "old", "in/a": "a" });
  await check(scratch, ["--allow-write=out,one", "--allow-read=in"], {
    "'new' | save -f out/old": "null",
    "'new' | save -f one": "null",
    "mkdir out/a/b; touch out/a/b/c; cp in/a out/a; rm -r out/a/b": "null",
    "{n: 1} | into sqlite out/t.db": "null",
    "open out/old": DENIED,
    "cp out/old out/copy": DENIED,
    "mv out/old out/moved": DENIED,
    "rm -f elsewhere": DENIED,
  });
  assert.equal(
    await nu("[(open one) (open out/old) (ls -a out/**/*).name] | to nuon", { cwd: scratch.work }),
    '[new, new, [out/a, out/a/a, out/old, "out/t.db"]]',
  );
});

Deno.test("a denial inside a granted folder stops every walk, move and removal", async () => {
  using scratch = new Scratch({ "d/sub/keys/id": "secret", "d/free/a": "" });
  const grants = ["--allow-read=d", "--allow-write=d", "--deny-read=d/sub/keys", "--deny-write=d/sub/keys"];
  await check(scratch, grants, {
    "ls d/**/*": DENIED,
    "glob d/**/*": DENIED,
    "du d": DENIED,
    "cp -r d/sub d/copy": DENIED,
    "mv d/sub d/moved": DENIED,
    "rm -r d/sub": DENIED,
    "cp -r d/free d/b; mv d/b d/c; (ls d/c/**/*).name": "[d/c/a]",
  });
  assert.equal(Deno.readTextFileSync(`${scratch.work}/d/sub/keys/id`), "secret");
});

Deno.test("a grant inside a denial holds, and opens nothing beside it", async () => {
  using scratch = new Scratch({ "d/keys/id": "mine", "d/keys/other": "secret" });
  await check(scratch, ["--allow-read=.,d/keys/id", "--deny-read=d"], {
    "open d/keys/id": '"mine"',
    "open d/keys/other": DENIED,
  });
});

Deno.test("SQL keeps to its own database and to its grants", async () => {
  using scratch = new Scratch({ "ro/.keep": "", "rw/.keep": "" });
  await nu("{n: 1} | into sqlite ro/t.db; {n: 1} | into sqlite rw/t.db", { cwd: scratch.work });
  await check(scratch, ["--allow-read=ro,rw", "--allow-write=rw"], {
    "open ro/t.db | get main": "[[n]; [1]]",
    "open ro/t.db | query db 'delete from main'": DENIED,
    "open rw/t.db | query db 'update main set n = 2 returning n'": "[[n]; [2]]",
    "open rw/t.db | query db `attach 'other.db' as other`": DENIED,
    "open rw/t.db | query db `vacuum into 'other.db'`": DENIED,
    "stor import -f ro/t.db; stor export -f rw/copy.db; open rw/copy.db | get main": "[[n]; [1]]",
    "stor open | query db `attach 'other.db' as other`": DENIED,
  });
});
