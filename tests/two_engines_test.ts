// Two engines in one thread, which run by turns and inside each other, and must not notice one another.
import assert from "node:assert/strict";
import { Host } from "../engine/host/mod.ts";
import { type MemoryOptions, memoryPlatform } from "../engine/platform/memory/mod.ts";
import { Session } from "../engine/session/mod.ts";

function shell(options: MemoryOptions = {}) {
  const platform = memoryPlatform(options);
  const session = new Session({ commands: "", words: [] }, new Host(platform));
  /** Gives what the code printed, or the code of its error. */
  const run = (code: string): string => {
    const before = platform.printed.stdout.length;
    try {
      session.run(session.parse("source", code));
    } catch (thrown) {
      return (thrown as { code: string }).code;
    }
    return platform.printed.stdout.slice(before).trimEnd();
  };
  return { run, session, flag: session.host.interrupt.flag };
}

Deno.test("what one engine defines, sets or stores, the other does not have", () => {
  const changes = [
    ["let mine = 1", "$mine"],
    ["def length [] { 'mine' }", "[1] | length"],
    ["alias first = last", "[7 8] | first"],
    ["module m { export def f [] { 1 } }; overlay use m", "overlay list | get name | to nuon"],
    ["use std/iter", "[1 2] | iter intersperse 0 | to nuon"],
    ["$env.MINE = 1", "$env.MINE?"],
    ["mkdir inner; cd inner", "pwd"],
    ["$env.config.float_precision = 4", "[0.5] | table"],
    ["$env.config.recursion_limit = 3", "def down [n] { if $n > 0 { down ($n - 1) } }; down 9"],
    ["idx init .", "idx status | get initialized"],
    ["use std/log; log set-level 10", "$env.NU_LOG_LEVEL?"],
  ];
  for (const [change, look] of changes) {
    const [changed, other, alone] = [shell(), shell(), shell().run(look)] as const;
    changed.run(change);
    assert.notEqual(changed.run(look), alone, `${change} changes nothing`);
    assert.equal(other.run(look), alone, change);
  }
});

Deno.test("the same source, once hot, means in each engine what it means there", () => {
  const [first, second] = [shell(), shell()];
  first.run("def step [x] { $x + 1 }");
  second.run("def step [x] { $x + 0.5 }");
  const loop = "mut total = 0.0; for n in 1..5000 { $total += (step $n) - $n }; $total";
  assert.deepEqual([first, second, first].map(({ run }) => run(loop)), ["5000.0", "2500.0", "5000.0"]);
});

Deno.test("an interrupt stops its own engine, even while another runs inside it", () => {
  const inner = shell();
  let seen;
  const outer = shell({
    files: { "/bin/nest": "#!" },
    program() {
      outer.flag[0] = 2;
      seen = inner.run("1..5000 | each { 1 } | math sum");
      // Nor does a failure of the inner engine use up the outer one's interrupt.
      assert.equal(inner.session.fail(new RangeError("Maximum call stack size exceeded")), 1);
      return {};
    },
  });
  assert.equal(outer.run("^nest; loop {}"), "nu::shell::interrupted");
  assert.equal(seen, "5000");
});

Deno.test("an engine's hook for missing commands runs while another engine is in its own", () => {
  const inner = shell();
  inner.run("$env.config.hooks.command_not_found = {|name| print 'inner hook' }");
  let seen;
  const outer = shell({ files: { "/bin/nest": "#!" }, program: () => (seen = inner.run("try { ^missing }"), {}) });
  outer.run("$env.config.hooks.command_not_found = {|name| ^nest }");
  outer.run("^missing");
  assert.equal(seen, "inner hook");
});
