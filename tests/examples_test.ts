// Every example in a command's help runs, in an empty folder, and gives what it says.
import assert from "node:assert/strict";
import { Host } from "../engine/host/host.ts";
import { PROCESS_STDIO } from "../engine/host/stdio.ts";
import { surroundings } from "../engine/host/surroundings.ts";
import { Outputs } from "../engine/runtime/outputs.ts";
import { finished } from "../engine/runtime/runner.ts";
import { Session } from "../engine/shell/session.ts";
import { NuError } from "../engine/values/mod.ts";
import { examplesByCategory, type NamedExample } from "./support/examples.ts";
import { nu, NUTS, Scratch } from "./support/nuts.ts";

/** These leave threads or shared state behind, so each needs a process of its own. The rest are faster without. */
const NEEDS_PROCESS = /\b(job|stor|par-each|tee|interleave|sandbox|plugin|parquet|run-tests|watch|port|umask|ulimit)\b/;

function evaluate(code: string, parseOnly = false): unknown {
  using scratch = new Scratch();
  const stdio = { ...PROCESS_STDIO, write() {}, isTerminal: () => false, size: () => undefined };
  const around = { ...surroundings({ ...scratch.env, NUTS_LAUNCHER: NUTS }), cwd: scratch.work };
  const session = new Session({ commands: code, words: [] }, new Host(undefined, stdio), around);
  try {
    const block = session.parse("example", code);
    return parseOnly ? undefined : finished(session.engine.run(block, undefined, Outputs.INHERIT.value), 0);
  } catch (thrown) {
    if (!(thrown instanceof NuError)) throw thrown;
    assert.fail(`${code}\n${thrown.code}: ${thrown.message} ${thrown.labels.map(({ text }) => text).join("; ")}`);
  }
}

async function check({ code, gives, parseOnly }: NamedExample) {
  if (parseOnly) return void evaluate(code, true);
  const run = NEEDS_PROCESS.test(code) ? nu : evaluate;
  if (gives === undefined) return void await run(`do {\n${code}\n} | ignore`);
  const asNuon = (source: string) => `let result = do {\n${source}\n}; $result | to nuon --serialize`;
  assert.equal(await run(asNuon(code)), evaluate(asNuon(gives)), code);
}

for (const example of [...examplesByCategory().values()].flat()) {
  Deno.test(
    { name: `${example.command}: ${example.about}`, sanitizeOps: false, sanitizeResources: false },
    () => check(example),
  );
}
