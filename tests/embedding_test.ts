// `Shell`, from the source. The examples of docs/embedding.md also run it from the built package.
import assert from "node:assert/strict";
import { Shell, ShellError, type ShellOptions } from "../mod.ts";
import { Scratch } from "./support/nuts.ts";
import { SOURCE_MODULE } from "./support/plugins.ts";

const FILES = {
  "data/a b*.csv": "n\n1\n5\n",
  "data/a bc.csv": "n\n9\n",
  "secret.txt": "hidden",
  "code/word.ts": "export const WORD: string = 'Hello';",
  "code/greet.ts": `import { command, ListStream, Rec } from "${SOURCE_MODULE}";
    import { WORD } from "./word.ts";
    const about = { summary: "", io: [["any", "any"]] };
    export default [
      command({ ...about, name: "greet", run: (_, input) => Rec.of({ text: WORD, isRecord: input instanceof Rec }) }),
      command({ ...about, name: "a very long name", run: () => new ListStream([1n, undefined]) }),
    ];`,
};

async function failureOf(query: Promise<unknown>): Promise<ShellError> {
  const thrown = await query.then(() => assert.fail("it did not fail"), (thrown) => thrown);
  assert.ok(thrown instanceof ShellError, String(thrown));
  return thrown;
}

const BEHAVIOURS: Record<string, (shell: Shell) => Promise<void>> = {
  async "values enter as values"(shell) {
    const hostile = `"; rm -r .; ($env) * \\ '`;
    assert.deepEqual(await shell.nu`[${hostile} $"<${hostile}>"]`, [hostile, `<${hostile}>`]);
    assert.deepEqual(await shell.nu`open ${"data/a b*.csv"} | where n > ${2}`, [{ n: 5 }]);
    assert.equal(await shell.nu`^printf %s, ${"*"} ...${["a b", "~"]}`, "*,a b,~,");
    assert.equal(await shell.nu`'a1' | str replace -r '\d' ${"!"}`, "a!");
    assert.equal((await failureOf(shell.nu`"a ${1}"`)).code, "nuts::shell::quoted_value");
    assert.throws(() => shell.nu`${() => 1}`, /Value 1 .* function/);
  },

  async "other kinds of value cross, or are refused with the reason"(shell) {
    const day = Temporal.PlainDate.from("2020-01-02");
    assert.deepEqual(
      await shell.nu`[${new URL("file:///a")} (${day} | format date %F) (${
        day.toZonedDateTime("+02:00")
      } | format date %z)]`,
      ["file:///a", "2020-01-02", "+0200"],
    );
    assert.deepEqual(await shell.nu`[("*" | into glob) $.a.0]`, ["*", "$.a.0"]);
    const cycle: unknown[] = [];
    cycle.push(cycle);
    assert.throws(() => shell.nu`${cycle}`, /holds itself/);
    assert.throws(() => shell.nu`${2n ** 64n}`, /does not fit in 64 bits/);
    assert.throws(() => shell.nu`length`.input(shell.nu`[1]`), /one call at a time/);
    assert.equal((await failureOf(shell.nu`1..`)).code, "nu::shell::cant_convert");
    assert.match((await failureOf(shell.nu`1`.as(["int"]))).message, /Expected list at the result/);
    assert.match((await failureOf(shell.nu`[1]`.as([{ a: "int" }]))).message, /Expected record at \$\.0/);
  },

  async "results are plain"(shell) {
    const data = { a: [1, 1.5, 2n ** 60n, null, true], b: Uint8Array.of(1), ["__proto__"]: "key" };
    assert.deepEqual(await shell.nu`${data}`, data);
    assert.deepEqual(await shell.nu`[2kb 1..3 $.a.0 ('1.2.3' | into semver) ${new Map([["k", undefined]])}]`, [
      2000,
      [1, 2, 3],
      "$.a.0",
      "1.2.3",
      { k: null },
    ]);
    const times = await shell.nu`[(${Temporal.Duration.from("P1DT1S")} + 1ns) 2020-01-02T03:04:05+02:00 ${new Date(
      0,
    )}]`;
    assert.equal(
      String(times),
      "PT24H1.000000001S,2020-01-02T03:04:05+02:00[+02:00],1970-01-01T00:00:00+00:00[+00:00]",
    );
    assert.equal((await failureOf(shell.nu`{|| 1 }`)).code, "nu::shell::cant_convert");
  },

  async "state lasts, and calls run in turn"(shell) {
    await shell.nu`mut n = ${1}; def scaled [] { $in * ${10} }; $env.KEPT = 'yes'`;
    const results = await Promise.all([shell.nu`$n += 1`, shell.nu`$n | scaled`, shell.nu`[$env.KEPT $env.GIVEN]`]);
    assert.deepEqual(results, [null, 20, ["yes", "given"]]);
  },

  async "a failure has a code, labels and a report, and leaves the shell alive"(shell) {
    const { code, labels, report } = await failureOf(shell.nu`'é'; 1 / 0`);
    assert.equal(code, "nu::shell::division_by_zero");
    assert.deepEqual({ ...labels[0], text: "" }, { text: "", source: "/", file: "source", line: 1, column: 9 });
    assert.match(report, /Division by zero[^]*1 \/ 0/);
    assert.equal((await failureOf(shell.nu`1 +`)).code, "nu::parser::incomplete_math_expression");
    assert.equal((await failureOf(shell.nu`^sh -c 'exit 3'`)).exitCode, 3);
    assert.equal((await failureOf(shell.nu`exit 4`)).exitCode, 4);
    assert.equal(await shell.nu`1`, 1);
  },

  async "input is piped in"(shell) {
    async function* endless() {
      for (let n = 0;; n++) yield { n };
    }
    async function* failing() {
      yield 1;
      throw new RangeError("mine");
    }
    assert.equal(await shell.nu`math sum`.input([1, 2]), 3);
    assert.deepEqual(await shell.nu`first 2 | get n`.input(endless()), [0, 1]);
    assert.equal(await shell.nu`length`.input(Array(1000).keys()), 1000);
    assert.deepEqual(await shell.nu`from json`.input(new Blob(['{"a": 1}']).stream()), { a: 1 });
    await assert.rejects(shell.nu`let whole = collect; $env.SAW_END = true`.input(failing()), RangeError);
    assert.equal(await shell.nu`$env.SAW_END?`, null);
  },

  async "a stream is iterated, with other calls between its items"(shell) {
    const seen = [];
    for await (const n of shell.nu`^yes 7 | lines | into int`) if (seen.push(await shell.nu`${n} * 2`) === 3) break;
    for await (const n of shell.nu`1.. | each { if $in > 2 { sleep 1hr }; $in }`) if (seen.push(n) === 5) break;
    const failing = async () => {
      for await (const n of shell.nu`[1 0] | each { 6 // $in }`) seen.push(n);
    };
    await failureOf(failing());
    assert.deepEqual(seen, [14, 14, 14, 1, 2, 6]);
    assert.equal((await Array.fromAsync(shell.nu`1..3000`)).length, 3000);
  },

  async "a signal stops the code, past `try`, while the event loop turns"(shell) {
    for (const query of [shell.nu`loop { try { loop {} } }`, shell.nu`^sleep 1000`]) {
      await assert.rejects(query.signal(AbortSignal.timeout(100)), { name: "TimeoutError" });
    }
    await assert.rejects(shell.nu`$env.RAN = true`.signal(AbortSignal.abort()), { name: "AbortError" });
    assert.equal(await shell.nu`for n in 1..9999 {}; $env.RAN?`, null);
  },

  async "a result is converted to a declared type"(shell) {
    const schema = [{ id: "bigint", tags: ["string"], note: "string?" }] as const;
    assert.deepEqual(await shell.nu`[{id: 1, tags: [a], more: 2}]`.as(schema), [{ id: 1n, tags: ["a"], note: null }]);
    const { message } = await failureOf(shell.nu`[{id: 1, tags: []} {id: 2, tags: [a 3]}]`.as(schema));
    assert.equal(message, "Expected string at $.1.tags.1, but found int.");
    assert.match((await failureOf(shell.nu`2 ** 60`.as("int"))).message, /needs bigint/);
  },

  async "added commands share the engine's classes, on every thread"(shell) {
    assert.deepEqual(await shell.nu`{} | greet`, { text: "Hello", isRecord: true });
    assert.deepEqual(await shell.nu`1..4 | par-each { sleep 50ms; (greet).text } | uniq`, ["Hello"]);
    assert.equal((await failureOf(shell.nu`a very long name`)).code, "nuts::command::failed");
  },
};

const SANDBOX = { read: ["data"], run: ["printf", "sh", "yes", "sleep"], env: ["GIVEN"] };

for (const [name, permissions] of [["a shell", undefined], ["a shell with permissions", SANDBOX]] as const) {
  Deno.test(name, async (test) => {
    using scratch = new Scratch(FILES);
    const commands = [`${scratch.work}/code/greet.ts`];
    await using shell = await Shell.create({ cwd: scratch.work, env: { GIVEN: "given" }, permissions, commands });
    for (const [name, behaviour] of Object.entries(BEHAVIOURS)) await test.step(name, () => behaviour(shell));
    if (!permissions) return;
    await test.step("what is not granted is denied", async () => {
      for (
        const query of [
          shell.nu`open secret.txt`,
          shell.nu`open code/word.ts`,
          shell.nu`1 | save data/x`,
          shell.nu`^ls`,
        ]
      ) {
        assert.equal((await failureOf(query)).code, "nuts::sandbox::denied");
      }
      assert.deepEqual(await shell.nu`[$env.HOME? (^sh -c 'read line <secret.txt' | complete).exit_code]`, [null, 2]);
    });
  });
}

Deno.test("shells are independent, and closing one ends its running code", async () => {
  await using other = await Shell.create();
  const shell = await Shell.create();
  await shell.nu`cd /; let mine = 1`;
  assert.equal(await other.nu`$env.PWD`, Deno.cwd());
  assert.equal((await failureOf(other.nu`$mine`)).code, "nu::parser::variable_not_found");
  const running = failureOf(shell.nu`sleep 1hr`);
  await other.nu`sleep 50ms`;
  await shell.close();
  assert.equal((await running).code, "nuts::shell::closed");
  assert.equal((await failureOf(shell.nu`1`)).code, "nuts::shell::closed");
});

Deno.test("options that make no sense are refused", async () => {
  const refused: [unknown, RegExp][] = [
    [{ permission: {} }, /has no permission/],
    [{ permissions: { reads: true } }, /has no reads/],
    [{ permissions: { read: [""] } }, /not empty/],
    [{ permissions: { sys: ["nope"] } }, /not valid/],
    [{ cwd: "/no/such/folder" }, /no folder/],
    [{ commands: ["/no/such/module.ts"] }, /Cannot load/],
  ];
  for (const [options, message] of refused) await assert.rejects(Shell.create(options as ShellOptions), message);
});
