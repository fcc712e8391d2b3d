import assert from "node:assert/strict";
import { NUTS } from "./support/nuts.ts";
import { sandboxTest } from "./support/sandbox.ts";

const python = (line: string) => `^python3 -c '${line}' | complete | get exit_code | $in == 0`;

sandboxTest("a granted program is settled at the start", async (place) => {
  place.write("out/cat", "#!/bin/sh\necho swapped", 0o755);
  await place.expect("--allow-run=cat,absent --allow-read=data,out", {
    "$env.PATH = [($env.PWD | path join out)]; ^cat data/a.txt": '"one"',
    "^/bin/cat data/a.txt": '"one"',
    "^out/cat": "denied",
    "^sh -c true": "denied",
    "^absent": "failed",
    "^unheard-of": "denied",
    "with-env {LD_PRELOAD: out/cat} { ^cat data/a.txt }": "denied",
  });
  await place.expect("--allow-run=out/cat", { "^out/cat": '"swapped"' });
  await place.expect("--allow-run --deny-run=cat --allow-read=data", {
    "^cat data/a.txt": "denied",
    "^sh -c 'cat data/a.txt'": "failed",
    "^sh -c 'head data/a.txt'": '"one"',
  });
}, ["sh", "cat"]);

sandboxTest("`nu` is this shell where PATH has none, and needs a grant like any program", async (place) => {
  await place.expect("--sandbox", { "^nu -n -c 1": "denied" });
  await place.expect("--allow-run --deny-run=nu", { "^nu -n -c 1": "denied" });
  await place.expect("--allow-run=nu", { "^nu -n -c '1 + 1'": '"2"', "^nu -n -c 'open data/a.txt'": "failed" });
}, ["sh"]);

sandboxTest("pipelines, limits and statuses work as outside", async (place) => {
  await place.expect("--allow-run=sh,cat,yes,head", {
    "^yes | ^head -n 3 | ^cat | lines | length": "3",
    "1..30000 | each { $'($in)' } | to text | ^cat | lines | last": '"30000"',
    "^sh -c 'printf a; printf b >&2; exit 4' | complete": "{stdout: a, stderr: b, exit_code: 4}",
    "1..40 | par-each -t 20 {|n| ^sh -c $'echo ($n)' | into int } | math sum": "820",
    "job spawn { ^sh -c 'echo job' | job send 0 }; job recv --timeout 30sec": '"job"',
    "ulimit -n 99; ^sh -c 'ulimit -n'": '"99"',
    "umask": "denied",
  });
  await place.expect("--allow-run=sh --allow-sys", { "umask rwx------; ^sh -c umask": '"0077"' });
  assert.equal((await place.run("--allow-run=sh", "^sh -c 'exit 7'")).status, 7);
  assert.equal((await place.run("--allow-run=sh", "exec sh -c 'exit 8'; exit 1")).status, 8);
  const piped = `echo fed | '${NUTS}' --allow-run=cat -c '^cat'; echo too | '${NUTS}' --sandbox --stdin -c 'str trim'`;
  assert.equal((await place.finish(place.spawn("sh", ["-c", piped]))).stdout, "fed\ntoo\n");
}, ["sh", "cat", "yes", "head"]);

sandboxTest("git, tar and python3 work, with a private temporary folder", async (place) => {
  place.write("out/tool.py", "import json, sqlite3, subprocess, tempfile\nprint(tempfile.mkdtemp())");
  const git = "^git -c user.name=A -c user.email=a@example.test -c init.defaultBranch=main";
  await place.expect("--allow-run=git,tar,python3,sh --allow-read=data,out --allow-write=out", {
    [`cd out; ${git} init -q; ${git} add .; ${git} commit -qm first; ${git} clone -q . copy; ^git log --format=%s`]:
      '"first"',
    "^tar czf out/a.tgz data; cd out; ^tar xzf a.tgz; open data/a.txt": '"one"',
    "^python3 out/tool.py | path dirname | $in == (^sh -c 'echo $TMPDIR')": "true",
    "^sh -c 'f=$(mktemp); echo kept > $f; cat $f'": '"kept"',
    [`^sh -c 'touch ${place.root}/temp/shared'`]: "failed",
  });
  assert.deepEqual([...Deno.readDirSync(`${place.root}/temp`)], []);
}, ["git", "tar", "python3", "gzip"]);

sandboxTest("only granted variables reach the script, its programs and /proc", async (place) => {
  const env = { TOKEN: "hidden", APP_MODE: "on", APP_KEY: "hidden", TERM: "dumb", LC_TIME: "C" };
  await place.expect("--allow-env=APP_* --deny-env=APP_KEY --allow-read --allow-run=sh,env", {
    "[$env.APP_MODE $env.TERM $env.LC_TIME $env.TOKEN? $env.APP_KEY? $env.HOME?]": "[on, dumb, C, null, null, null]",
    "^env | lines | split column '=' name | get name | sort | str join ' '":
      '"APP_MODE HOME LANG LC_TIME NO_COLOR NU_VERSION PATH PWD TERM TMPDIR TZ"',
    "open /proc/self/environ": "denied",
    // The parent is the supervisor, which has them all.
    "^sh -c 'cat /proc/self/environ /proc/$PPID/environ' | complete | $in.stdout =~ hidden": "false",
    "^sh -c 'cat /proc/self/environ' | $in =~ APP_MODE": "true",
  }, env);
  await place.expect("--allow-env --allow-run=sh", { "[$env.TOKEN (^sh -c 'echo $TOKEN')]": "[hidden, hidden]" }, env);
  const { stderr } = await place.run("--allow-read", "source /proc/self/environ", env);
  assert.doesNotMatch(stderr, /hidden/);
}, ["sh", "env"]);

sandboxTest("a program cannot reach a socket, a process or a terminal's input", async (place) => {
  const path = `${place.work}/out/socket`;
  using _listener = Deno.listen({ transport: "unix", path });
  Deno.chmodSync(path, 0o777);
  const outsider = place.spawn("sleep", ["600"]);
  const ownChild = 'import ctypes, subprocess; child = subprocess.Popen(["sleep", "9"])';
  const reaches = [
    python(`import socket; socket.socket(socket.AF_UNIX).connect("${path}")`),
    python(`import os; os.kill(${outsider.pid}, 0)`),
    python(`${ownChild}; traced = ctypes.CDLL(None).ptrace(0x4206, child.pid, 0, 0); child.kill(); exit(traced)`),
    // Refused before the kernel looks at the descriptor, which is no terminal.
    python(
      'import ctypes; c = ctypes.CDLL(None, use_errno=True); c.ioctl(0, 0x5412, b"x"); exit(ctypes.get_errno() != 25)',
    ),
  ];
  const each = (answer: string) => Object.fromEntries(reaches.map((code) => [code, answer]));
  try {
    await place.expect("--allow-run --allow-net --allow-read --allow-write=out", {
      ...each("false"),
      [python(`${ownChild}; child.kill(); import socket; socket.socketpair()`)]: "true",
      [`kill -s 0 ${outsider.pid}`]: "denied",
      "kill -s 0 $nu.pid": "null",
    });
    await place.expect("--allow-run --trust-programs", { ...each("true"), [`kill -s 0 ${outsider.pid}`]: "null" });
  } finally {
    outsider.kill();
    await outsider.output();
  }
}, ["python3", "sleep"]);
