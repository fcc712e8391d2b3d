// Sends SIGINT to every command that takes a large table or text, while it works. The calls come from the command index,
// so a new command is tried without being named here. What is measured is the processor time of the shell's own thread,
// which other work on the machine does not stretch.
import assert from "node:assert/strict";
import { inputsOf, longCalls } from "./support/large_inputs.ts";
import { NUTS, Scratch, testUnless, WHY_NOT_LINUX } from "./support/nuts.ts";

const ROWS = 500_000;
/** How long a command works before the signal, so that the signal does not find it at its first line. */
const HEAD_START_MS = 15;
const MOST_MS_TO_STOP = 1000;
const ROUNDS = 3;
/** Its library has passes over the whole text that nothing breaks into. docs/limits.md says so. */
const UNSTOPPABLE = "from md";

testUnless(WHY_NOT_LINUX, "Ctrl-C stops every command that consumes a large input, within a second", async () => {
  // Which step of a command the signal meets depends on the machine's timing. One that never looks for it fails every round.
  for (let round = 1;; round++) {
    try {
      return await interruptEach();
    } catch (failure) {
      if (round === ROUNDS) throw failure;
      console.log(`Round ${round} failed: ${(failure as Error).message}`);
    }
  }
});

async function interruptEach() {
  const calls = longCalls(ROWS).filter(({ name }) => name !== UNSTOPPABLE);
  const steps = calls.map(({ input, call }) =>
    `do { let input = (${input} | do { $in }); try { print start; do --ignore-errors { $input | ${call}; null }; print done; sleep 1hr }; print stopped }`
  );
  using scratch = new Scratch({ "all.nu": [inputsOf(ROWS), ...steps, "sleep 1hr"].join("\n") });
  const child = new Deno.Command(NUTS, {
    args: ["-n", "all.nu"],
    cwd: scratch.work,
    env: scratch.env,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const errors = new Response(child.stderr).text();
  let printed = "";
  let hasEnded = false;
  const reading = (async () => {
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) printed += text;
    hasEnded = true;
  })();
  const until = async (isReached: () => boolean) => {
    while (!isReached()) {
      if (hasEnded) assert.fail(`The shell ended early.\n${await errors}`);
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  };
  const spentMs = () => Number(Deno.readTextFileSync(`/proc/${child.pid}/schedstat`).split(" ")[0]) / 1e6;
  const slow: string[] = [];
  let stoppedAtWork = 0;
  try {
    for (const { call } of calls) {
      await until(() => printed.startsWith("start\n"));
      const started = spentMs();
      await until(() => printed.includes("done\n") || spentMs() - started > HEAD_START_MS);
      child.kill("SIGINT");
      const signalled = spentMs();
      await until(() => printed.includes("stopped\n") || spentMs() - signalled > 5 * MOST_MS_TO_STOP);
      const ms = Math.round(spentMs() - signalled);
      assert.match(printed, /stopped\n/, `${call} does not stop`);
      if (ms > MOST_MS_TO_STOP) slow.push(`${call}: ${ms} ms`);
      const end = printed.indexOf("stopped\n") + "stopped\n".length;
      if (!printed.slice(0, end).includes("done\n")) stoppedAtWork++;
      printed = printed.slice(end);
    }
  } finally {
    child.kill("SIGKILL");
    await Promise.all([reading, errors, child.status]);
  }
  assert.deepEqual(slow, []);
  assert.ok(stoppedAtWork > calls.length / 2, `only ${stoppedAtWork} of ${calls.length} calls were at work`);
}
