// `shell.run`, and the limits and callbacks of `Shell.create`.
import assert from "node:assert/strict";
import { type AccessRequest, Shell, type ShellOptions } from "../mod.ts";
import { Scratch, testUnless } from "./support/nuts.ts";
import { importing, outputOf, PACKAGE_MODULE } from "./support/plugins.ts";
import { WHY_NO_LANDLOCK } from "./support/sandbox.ts";

const FILES = { "data/a.txt": "one", "private/key": "secret" };
const GRANTS = { read: ["data"], run: ["sh", "cat", "echo", "sleep", "seq", "head"] };

const BEHAVIOURS: Record<string, (shell: Shell) => Promise<void>> = {
  async "it gives the value and what was printed, and shares its state with `nu`"(shell) {
    assert.deepEqual(await shell.run("let a = 2; print x; ^echo y; ^sh -c 'echo z >&2'; print -e w; {a: $a}"), {
      value: { a: 2 },
      stdout: "x\ny\n",
      stderr: "z\nw\n",
      exitCode: 0,
    });
    assert.equal(await shell.nu`$a`, 2);
    assert.equal((await shell.run("^echo last")).value, "last");
    assert.equal((await shell.run("1..2 | par-each { sleep 30ms; print -n x; ^echo -n x; 1 }")).stdout, "xxxx");
  },

  async "a failure is part of the result"(shell) {
    const failed = await shell.run("print before; 1 / 0");
    assert.deepEqual([failed.stdout, failed.exitCode, failed.error?.code], [
      "before\n",
      1,
      "nu::shell::division_by_zero",
    ]);
    assert.match(failed.stderr, /Division by zero/);
    const { value, stderr, exitCode } = await shell.run("^sh -c 'echo o; echo e >&2; exit 3'");
    assert.deepEqual([value, stderr, exitCode], ["o", "e\n", 3]);
    assert.deepEqual(await shell.run("exit"), { value: null, stdout: "", stderr: "", exitCode: 0 });
    assert.equal((await shell.run("exit 4")).exitCode, 4);
    assert.equal((await shell.run("exec sh -c 'exit 5'")).exitCode, 5);
    assert.equal((await shell.run("(")).exitCode, 1);
  },

  async "input is piped in, and programs share stdin"(shell) {
    assert.equal((await shell.run("math sum", { input: [1, 2] })).value, 3);
    assert.equal((await shell.run("first", { input: [7, 8].values() })).value, 7);
    assert.equal((await shell.run("^cat", { input: new Blob(["bytes"]).stream() })).value, "bytes");
    const { value, stdout } = await shell.run("^echo a; ^sh -c 'read line; echo $line'; ^cat", { stdin: "b\nc\n" });
    assert.deepEqual([stdout, value], ["a\nb\n", "c"]);
    assert.equal((await shell.run("^cat")).value, "");
  },

  async "a timeout or a signal stops the call, and keeps the state"(shell) {
    await shell.run("let held = 1");
    for (const source of ["loop {}", "^sleep 100", "sleep 1hr"]) {
      const { exitCode, error, stateLost } = await shell.run(source, { timeout: 100 });
      assert.deepEqual([exitCode, error?.code, stateLost], [124, "nuts::sandbox::timeout", undefined]);
    }
    // The limit is raised until the program has had time to start.
    let late;
    for (let timeout = 200; !late?.stdout && timeout < 60_000; timeout *= 2) {
      late = await shell.run("^sh -c 'echo begun; exec sleep 100'", { timeout });
    }
    assert.deepEqual([late?.exitCode, late?.stdout], [124, "begun\n"]);
    await assert.rejects(shell.run("print lost; loop {}", { signal: AbortSignal.timeout(100) }), {
      name: "TimeoutError",
    });
    assert.deepEqual(await shell.run("$held"), { value: 1, stdout: "", stderr: "", exitCode: 0 });
  },

  async "maxOutput cuts what is printed and what is given"(shell) {
    const printed = await shell.run("^seq 100000; print -e ('' | fill -w 2000 -c é); 1");
    assert.deepEqual([printed.value, printed.stdout.length, printed.stderr.length, printed.truncated], [
      1,
      1001,
      500,
      true,
    ]);
    for (const source of ["^seq 100000", "'' | fill -w 5000"]) {
      const { value, truncated, exitCode } = await shell.run(source);
      assert.deepEqual([(value as string).length, truncated, exitCode], [1001, true, 0]);
    }
    assert.equal((await shell.run("1..5000")).error?.code, "nuts::shell::output_limit");
    assert.equal((await shell.run("print short")).truncated, undefined);
  },
};

const SHELLS: Record<string, ShellOptions> = {
  "on a thread": {},
  "with permissions": { permissions: GRANTS },
  "isolated": { isolated: true },
};

for (const [name, options] of Object.entries(SHELLS)) {
  testUnless("permissions" in options && WHY_NO_LANDLOCK, `run, ${name}`, async (test) => {
    using scratch = new Scratch(FILES);
    await using shell = await Shell.create({ cwd: scratch.work, maxOutput: 1001, ...options });
    for (const [name, behaviour] of Object.entries(BEHAVIOURS)) await test.step(name, () => behaviour(shell));
  });
}

Deno.test("run leaves the host's own streams alone, and nu still uses them", async () => {
  using scratch = new Scratch({
    "main.ts": importing(
      PACKAGE_MODULE,
      `import { Shell } from "./nutshell/mod.ts";
      await using shell = await Shell.create();
      await shell.run("print hidden; ^cat; 1");
      await shell.nu\`print shown; ^cat; 1\`;`,
    ),
  });
  const line = `echo typed | '${Deno.execPath()}' run -A main.ts`;
  assert.equal(await outputOf("sh", ["-c", line], scratch), "shown\ntyped");
});

Deno.test("past maxMemory the shell is ended, and run starts another", async () => {
  await using shell = await Shell.create({ maxMemory: 300e6 });
  await shell.run("let gone = 1");
  const { exitCode, error, stateLost } = await shell.run("1.. | each { random binary 1mb } | collect");
  assert.deepEqual([exitCode, error?.code, stateLost], [137, "nuts::sandbox::memory", true]);
  await assert.rejects(shell.nu`1`, { code: "nuts::sandbox::memory" });
  assert.equal((await shell.run("$gone")).error?.code, "nu::parser::variable_not_found");
  await shell.close();
  await assert.rejects(shell.run("1"), { code: "nuts::shell::closed" });
});

testUnless(WHY_NO_LANDLOCK, "onAccess hears of each access, and onRequest decides", async () => {
  using scratch = new Scratch(FILES);
  const key = `${scratch.work}/private/key`;
  const heard: unknown[] = [];
  const asked: AccessRequest[] = [];
  let decide: () => unknown = () => false;
  let hear = (access: unknown) => void heard.push(access);
  await using shell = await Shell.create({
    cwd: scratch.work,
    permissions: GRANTS,
    onAccess: (access) => access.resource === key ? hear(access) : undefined,
    onRequest: (request) => Promise.resolve(asked.push(request)).then(() => decide() as boolean),
  });
  assert.deepEqual([(await shell.run("open data/a.txt")).value, asked], ["one", []]);
  for (decide of [() => false, () => "yes", () => assert.fail()]) {
    assert.equal((await shell.run("open --raw private/key")).error?.code, "nuts::sandbox::denied");
  }
  assert.deepEqual(asked.map(({ flag }) => flag), Array(3).fill(`--allow-read=${key}`));
  assert.deepEqual(heard[0], { permission: "read", resource: key, granted: false });

  decide = () => true;
  assert.equal((await shell.run("^cat private/key")).value, "secret");
  assert.match(JSON.stringify(heard.at(-1)), /"granted":true,"program":".*cat"/);
  decide = () => new Promise(() => {});
  assert.equal((await shell.run("open private/key", { timeout: 500 })).exitCode, 124);
  assert.equal(asked.at(-1)!.signal.aborted, true);
  decide = () => "always";
  const before = asked.length;
  for (let round = 0; round < 2; round++) assert.equal(await shell.nu`open private/key`, "secret");
  assert.equal(asked.length, before + 1);

  hear = () => assert.fail("the audit is down");
  await assert.rejects(shell.run("open private/key; loop {}"), /the audit is down/);
});

Deno.test("settings of run that make no sense are refused", async () => {
  await assert.rejects(Shell.create({ maxMemory: "1gb" as unknown as number }), /above 0/);
  await using shell = await Shell.create();
  await assert.rejects(shell.run(5 as unknown as string), /as a string/);
  await assert.rejects(shell.run("1", { timeOut: 5 } as object), /has no timeOut/);
  await assert.rejects(shell.run("1", { timeout: -1 }), /above 0/);
});

testUnless(WHY_NO_LANDLOCK, "calls that leave nothing behind do not make the program grow", async () => {
  await using shell = await Shell.create({ permissions: {} });
  await shell.run("let held = 7");
  const where = async () => (await shell.run("(metadata 1).span.start")).value;
  const before = await where();
  for (let n = 0; n < 100; n++) await shell.run(`[${n}] | each { $in + 1 } | math sum`);
  assert.equal(await where(), before);
  // The heap grows, so the shell collects its garbage, which it must be able to do with no permission.
  await shell.run("let large = 1..500000 | each { {n: $in} }");
  for (let n = 0; n < 100; n++) assert.equal((await shell.run("$held")).value, 7);
});
