import assert from "node:assert/strict";
import { NUTS } from "./support/nuts.ts";
import { sandboxTest, untilPrinted } from "./support/sandbox.ts";

function isRunning(pid: string) {
  try {
    return !/^\d+ \(.*\) [ZX]/.test(Deno.readTextFileSync(`/proc/${pid.trim()}/stat`));
  } catch {
    return false;
  }
}

/** A grandchild that leaves its parent, its group and its session, and prints its id. */
const DAEMON = `^sh -c 'setsid sleep 600 > /dev/null 2>&1 & echo $!' | print`;

sandboxTest("a time limit ends the script and all that it started", async (place) => {
  const { stdout, stderr, status } = await place.run(
    "--allow-run=sh --timeout 2sec",
    `${DAEMON}; loop { try { loop {} } }`,
  );
  assert.equal(status, 124);
  assert.match(stderr, /--timeout 2sec/);
  assert.match(stdout, /^\d+\n$/);
  assert.ok(!isRunning(stdout));
  const inTime = await place.run("--allow-run=sh --timeout=1min", `${DAEMON}; exit 3`);
  assert.deepEqual([inTime.status, isRunning(inTime.stdout)], [3, false]);
  await place.expect("--timeout 1min", { "open private/key": '"hidden"', "^cat private/key": '"hidden"' });
}, ["sh", "setsid"]);

sandboxTest("a memory limit counts the script and its programs", async (place) => {
  const hoards = [
    "mut all = []; loop { $all ++= [(random chars --length 100000)] }",
    `^python3 -c 'import time; held = b"x" * 400_000_000; time.sleep(600)'`,
  ];
  for (const code of hoards) {
    const { stderr, status } = await place.run("--allow-run=python3 --max-memory 200mb", code);
    assert.equal(status, 137);
    assert.match(stderr, /--max-memory 200mb/);
  }
  await place.expect("--sandbox --max-memory 200mb", { "1..500000 | each { {n: $in} } | length": "500000" });
}, ["python3"]);

sandboxTest("Ctrl-C reaches the script once, and SIGTERM ends it", async (place) => {
  const start = async (code: string) => {
    const child = place.spawn(NUTS, ["--sandbox", "-c", code]);
    return { child, ...await untilPrinted(child.stdout, "ready") };
  };
  const caught = await start("try { print ready; loop {} } catch { print caught }; sleep 200ms; print after");
  caught.child.kill("SIGINT");
  assert.deepEqual([await caught.rest, (await caught.child.status).code], ["ready\ncaught\nafter\n", 0]);
  const ended = await start("print $'($nu.pid) ready'; sleep 10min");
  ended.child.kill("SIGTERM");
  assert.equal((await ended.child.status).code, 143);
  assert.ok(!isRunning((await ended.rest).split(" ")[0]));
  await Promise.all([caught, ended].map(({ child }) => child.stderr.cancel()));
});

sandboxTest("a named set comes from deno.json, with its paths from that folder", async (place) => {
  place.write(
    "deno.jsonc",
    `{ // Sets may have comments.
      "permissions": {
        "default": { "read": ["./private"], },
        "report": { "read": { "allow": ["data"], "deny": ["data/keys"] }, "env": ["MODE"], "ffi": true },
        "wide": { "all": true, "write": false },
        "typo": { "raed": true }
      }
    }`,
  );
  await place.expect("--permission-set=report", {
    "open data/a.txt": '"one"',
    "open data/keys/id": "denied",
    "open private/key": "denied",
    "$env.MODE": '"on"',
  }, { MODE: "on" });
  await place.expect("--permission-set --allow-write=out", { "cp private/key out; 1": "1", "ls data": "denied" });
  await place.expect("--permission-set=wide", { "open private/key": '"hidden"', "touch out/x": "denied" });
  const below = await place.finish(
    place.spawn("sh", ["-c", `cd out; '${NUTS}' --permission-set -c 'open ../private/key'`]),
  );
  assert.equal(below.stdout.trim(), "hidden");
  for (const flag of ["--permission-set=typo", "--permission-set=absent"]) {
    const { stdout, stderr } = await place.run(flag, "print ran");
    assert.deepEqual([stdout, /nuts::sandbox::invalid/.test(stderr)], ["", true]);
  }
});

sandboxTest("the audit log has each access, and the script cannot alter it", async (place) => {
  await place.expect("--allow-read=data --allow-write=. --allow-run=sh --audit out/log", {
    "open data/a.txt": '"one"',
    "[1] | par-each { try { open private/key } catch { 0 } }": "[0]",
    "sandbox { http get http://127.0.0.1:1/ }": "denied",
    "^cat": "denied",
    "'' | save -f out/log": "denied",
    "rm out/log": "denied",
    "rm -r out": "denied",
    "^sh -c 'echo x > out/log || rm out/log || mv out moved || ln out/log out/hard || chmod 0 out/log'": "failed",
    "'x' | save out/other; ^sh -c 'echo y >> out/other'": '""',
  });
  const lines = place.read("out/log").trim().split("\n").map((line) => JSON.parse(line));
  const seen = lines.map(({ permission, resource, granted }) =>
    `${permission} ${resource.replace(place.work, "")} ${granted}`
  );
  const expected = [
    "read /data/a.txt true",
    "read /private/key false",
    "net 127.0.0.1:1 false",
    "run /usr/bin/cat false",
  ];
  for (const line of [...expected, "write /out/log false", "run /usr/bin/sh true"]) {
    assert.ok(seen.includes(line), line);
  }
}, ["sh", "cat"]);

sandboxTest("`sandbox` confines one closure, and only values cross", async (place) => {
  await place.expect("", {
    "let n = 2; 1..3 | each { $in } | sandbox { each { $in * $n } }": "[2, 4, 6]",
    "sandbox { {a: 1kb, b: 2020-01-01, c: 0x[01], d: 1..2} }":
      "{a: 1000b, b: 2020-01-01T00:00:00+00:00, c: 0x[01], d: 1..2}",
    "def double [] { $in * 2 }; do (sandbox { let n = 4; {|| $n | double } })": "8",
    "try { sandbox { error make {msg: inner} } } catch {|e| $e.msg }": '"inner"',
    "cd data; sandbox --allow-read [a.txt] { open a.txt }": '"one"',
    "sandbox --allow-read [data] --deny-read [data/keys] { open data/keys/id }": "denied",
    "$env.A = [1]; $env.B = 2; sandbox --allow-env [A] { [$env.A $env.B? $env.HOME?] }": "[[1], null, null]",
    "sandbox --allow-read true { $env.C = 1; cd data }; [$env.C? ($env.PWD | path basename)]": "[null, work]",
    "stor create -t t -c {n: int}; sandbox { stor open | query db 'select count(*) n from sqlite_master' }":
      "[[n]; [0]]",
    "sandbox --allow-run [cat] --allow-read [data] { ^cat data/a.txt }": '"one"',
    "try { sandbox --allow-run [cat] { ^cat data/a.txt } } catch {|e| $e.exit_code }": "1",
    "try { sandbox --timeout 300ms { loop {} } } catch {|e| $e.exit_code }": "124",
    "try { sandbox { exit 5 } } catch {|e| $e.exit_code }": "5",
    "sandbox --allow-read [''] { ls }": "failed",
    "open private/key": '"hidden"',
    "permissions | get resource | uniq": "[*]",
  });
}, ["cat"]);

sandboxTest("an inner sandbox can only narrow", async (place) => {
  place.link("../private", "data/door");
  await place.expect("--allow-read=data --deny-read=data/keys --allow-run=cat", {
    "sandbox --allow-read [data] --allow-run [cat] { sandbox --allow-read [data/a.txt] --allow-run [cat] { ^cat data/a.txt } }":
      '"one"',
    "sandbox { open data/a.txt }": "denied",
    "sandbox --allow-read [data] { open data/keys/id }": "denied",
    "sandbox --allow-read [data/keys/id] { 1 }": "denied",
    "sandbox --allow-read [data/door] { 1 }": "denied",
    "sandbox --allow-read true { 1 }": "denied",
    "sandbox --allow-run [sh] { 1 }": "denied",
    "sandbox --allow-run [cat] --trust-programs { 1 }": "denied",
    "permissions | update resource { path basename } | values":
      "[[read, read, run], [data, keys, cat], [true, false, true]]",
  });
}, ["cat"]);

sandboxTest("a Ctrl-C that ends a program is caught once, with or without the sandbox", async (place) => {
  const code = "try { ^sh -c 'echo ready; exec sleep 600' } catch { print $in.exit_code }; sleep 200ms; print after";
  for (const flag of ["--allow-run=sh", "-n"]) {
    // A terminal signals the whole process group.
    const child = place.spawn("setsid", [NUTS, flag, "-c", code]);
    const { rest } = await untilPrinted(child.stdout, "ready");
    Deno.kill(-child.pid, "SIGINT");
    assert.deepEqual([await rest, (await child.status).code], ["ready\n-2\nafter\n", 0]);
    await child.stderr.cancel();
  }
}, ["sh", "setsid"]);
