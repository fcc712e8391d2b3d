// How a script ends when a signal comes or its reader goes, and that long-lived shells give back what they take.
import assert from "node:assert/strict";
import { Host } from "../engine/host/host.ts";
import { PORTABLE } from "../engine/platform/portable/platform.ts";
import { Session } from "../engine/session/session.ts";
import { nu, NUTS, nuts, Scratch, testUnless, WHY_NOT_LINUX } from "./support/nuts.ts";
import { sandboxTest, untilPrinted } from "./support/sandbox.ts";

/** Sends the signal once the code has printed `ready`, and gives all that it printed and its status. */
async function signalled(signal: Deno.Signal, code: string, scratch: Scratch, command = [NUTS, "-n"]) {
  const child = new Deno.Command(command[0], {
    args: [...command.slice(1), "-c", code],
    cwd: scratch.work,
    env: scratch.env,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), 60_000);
  const { rest } = await untilPrinted(child.stdout, "ready");
  child.kill(signal);
  const [text, status] = await Promise.all([rest, child.status]);
  clearTimeout(timer);
  await child.stdin.close();
  return [text, status.signal ?? status.code] as const;
}

const FIBONACCI = "def fib [n: int] { if $n < 2 { $n } else { (fib ($n - 1)) + (fib ($n - 2)) } }";

const ENDLESS = {
  "a loop": "loop {}",
  "a recursion": "fib 49",
  "closures that call each other": "let f = {|f n| if $n > 0 { do $f $f ($n - 1); do $f $f ($n - 1) } }; do $f $f 45",
  "a pipeline": "1.. | each { $in * 2 } | where $it < 0 | math sum",
  "do --ignore-errors": "do --ignore-errors { sleep 10min }",
  "a regex": "'' | fill -c a -w 100000 | parse --regex '(a*)*\\1b' --backtrack 1000000000000",
  "a read of standard input": "open --raw /dev/stdin | lines | length",
};

for (const [name, code] of Object.entries(ENDLESS)) {
  Deno.test(`Ctrl-C stops ${name}: finally runs, nothing else does, and the status is 130`, async () => {
    using scratch = new Scratch();
    const script = `${FIBONACCI}; try { print ready; ${code}; print later } finally { print tidied }; print later`;
    assert.deepEqual(await signalled("SIGINT", script, scratch), ["ready\ntidied\n", 130]);
  });
}

for (const [signal, status] of [["SIGTERM", 143], ["SIGHUP", 129]] as const) {
  Deno.test(`${signal} passes every catch, runs every finally, and gives ${status}`, async () => {
    using scratch = new Scratch();
    const inner =
      "try { print ready; loop {} } catch { print caught } finally { try { 1 / 0 } catch { ^echo inner }; 1 / 0 }";
    const script = `try { try { ${inner} } catch { print caught } } finally { sleep 10ms; print outer }; print later`;
    assert.deepEqual(await signalled(signal, script, scratch), ["ready\ninner\nouter\n", status]);
  });

  Deno.test(`${signal} ends the running program, and a save's scratch file goes`, async () => {
    using scratch = new Scratch({ data: "old" });
    const program = "^sh -c 'echo $$ > pid; head -c 9000000 /dev/zero; echo ready > /proc/$PPID/fd/1; exec sleep 600'";
    const script = `try { ${program} | save --force data } finally { print tidied }`;
    assert.deepEqual(await signalled(signal, script, scratch), ["ready\ntidied\n", status]);
    assert.deepEqual([...Deno.readDirSync(scratch.work)].map(({ name }) => name).sort(), ["data", "pid"]);
    assert.equal(Deno.readTextFileSync(`${scratch.work}/data`), "old");
    assert.throws(() => Deno.kill(Number(Deno.readTextFileSync(`${scratch.work}/pid`)), "SIGCONT"));
  });
}

Deno.test("SIGTERM reaches a shell whose output nobody reads", async () => {
  using scratch = new Scratch();
  const code = "try { print -e ready; loop { print ('' | fill -w 100000) } } finally { print -e tidied }";
  const child = new Deno.Command(NUTS, { args: ["-n", "-c", code], env: scratch.env, stdout: "piped", stderr: "piped" })
    .spawn();
  const { rest } = await untilPrinted(child.stderr, "ready");
  while (Deno.build.os === "linux" && !/pipe_w|poll/.test(Deno.readTextFileSync(`/proc/${child.pid}/wchan`))) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  child.kill("SIGTERM");
  const timer = setTimeout(() => child.kill("SIGKILL"), 20_000);
  assert.deepEqual([await rest, (await child.status).code], ["ready\ntidied\n", 143]);
  clearTimeout(timer);
  await child.stdout.cancel();
});

Deno.test("under nohup, SIGHUP stays ignored", async () => {
  using scratch = new Scratch();
  const code = "try { print ready; sleep 300ms } finally { print tidied }; print later";
  assert.deepEqual(await signalled("SIGHUP", code, scratch, ["nohup", NUTS, "-n"]), ["ready\ntidied\nlater\n", 0]);
});

sandboxTest("in the sandbox too, SIGTERM runs finally, but does not wait for ever", async () => {
  using scratch = new Scratch();
  const run = (tidy: string) =>
    signalled("SIGTERM", `try { print ready; sleep 10min } finally { ${tidy} }`, scratch, [NUTS, "--sandbox"]);
  const [tidy, stubborn] = await Promise.all([run("print tidied"), run("sleep 10min")]);
  assert.deepEqual([tidy, stubborn], [["ready\ntidied\n", 143], ["ready\n", 143]]);
});

Deno.test("when standard output closes early, finally runs and the status is 141", async () => {
  const tests = Array.from({ length: 50 }, (_, index) => `@test\ndef t${index} [] { sleep 5ms }`).join("\n");
  const files = { "test_all.nu": `use std/testing *\n${tests}` };
  for (const code of ["1..", "loop { print a }", "^yes | lines", "use std/testing *; run-tests"]) {
    const pipeline = `{ "$0" -n -c "$1" 2>&1; echo "status $? $(ls tidied)" >&2; } | true`;
    const script = `^sh -c '${pipeline}' $nu.current-exe 'try { ${code} | print } finally { touch tidied }'`;
    assert.match((await nuts(["-n", "-c", script], { files })).stderr, /^status 141 tidied\n$/, code);
  }
});

Deno.test("of two engines in one thread, an interrupt stops only its own", () => {
  const [first, second] = [1, 2].map(() => new Session({ commands: "", words: [] }, new Host(PORTABLE)));
  const run = (session: Session, code: string, then = () => {}) =>
    session.run(session.parse("test", code), undefined, then);
  const work = "for _ in 1..3 { '[1]' | from json }";
  first.host.interrupt.flag[0] = 1;
  run(second, work);
  assert.throws(() => run(first, work), { code: "nu::shell::interrupted" });
  run(second, "try { 1 / 0 }", () => assert.throws(() => run(first, work), { code: "nu::shell::interrupted" }));
  first.host.interrupt.clear();
  run(first, work);
});

testUnless(
  WHY_NOT_LINUX,
  "a file or a download that is dropped unread, or fails midway, gives its descriptor back",
  async () => {
    const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536).fill(97)) });
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response(endless()));
    const url = `http://127.0.0.1:${server.addr.port}`;
    const uses = [
      "open big.txt | describe --no-collect",
      "open big.csv | first 0",
      "open big.txt | lines | do { 1 }",
      "open big.txt | save /no/such/folder",
      "open big.txt | save --force x --stderr x",
      "^cat big.txt | save --force x --stderr ./x",
      "^cat big.txt | save --force x --stderr /no/such/folder",
      "open big.csv | each { 1 / 0 } | length",
      "open big.csv | select missing | length",
      "open --raw big.csv | from json",
      `http get ${url} | describe --no-collect`,
      `http get ${url} | save /no/such/folder`,
      `http get ${url} | chunks 9 | each { 1 / 0 } | length`,
    ];
    // A connection closes on another thread, a moment later.
    const code = `def count [] { ls /proc/self/fd | length }
    def use-all [] { ${uses.map((use) => `try { ${use} | ignore }`).join("\n")} }
    use-all; sleep 100ms
    let before = count
    for _ in 1..10 { use-all }
    for _ in 1..500 { if (count) <= $before { break }; sleep 20ms }
    (count) <= $before`;
    const big = `a,b\n${"1,2\n".repeat(100_000)}`;
    assert.equal(await nu(code, { files: { "big.txt": big, "big.csv": big } }), "true");
  },
);

Deno.test("what cannot be held gets a limit error", async () => {
  const zeros = (megabytes: number) => `^head -c ${megabytes}000000 /dev/zero`;
  const attempts = [
    "1.. | to json",
    "1..10000000000 | to json",
    `${zeros(540)} | str trim`,
    `${zeros(540)} | complete`,
    `${zeros(270)} | encode hex`,
  ];
  const code = attempts.map((each) => `try { do { ${each} } } catch { print $in.details.code }`).join("\n");
  assert.deepEqual((await nu(code)).split("\n"), attempts.map(() => "nu::shell::error"));
});
