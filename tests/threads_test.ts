import assert from "node:assert/strict";
import { nu, NUTS, nuts, Scratch } from "./support/nuts.ts";

/** Nu code that returns once both `a` and `b` have called it, so only if two threads are at work. */
const MEET = "def meet [me] { touch $me; while not ([a b] | all { path exists }) { sleep 5ms } }";

/** Nu code for a program that leaves its id in `file`, and then waits. */
const waiter = (file: string) => `^sh -c 'echo $$ > ${file}.tmp; mv ${file}.tmp ${file}; exec sleep 60'`;

async function until(condition: () => boolean) {
  for (const deadline = Date.now() + 30_000; !condition();) {
    assert.ok(Date.now() < deadline, `still false: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

function isRunning(pid: string) {
  const state = new Deno.Command("ps", { args: ["-o", "stat=", "-p", pid.trim()] }).outputSync().stdout;
  return /^\s*[^Z\s]/.test(new TextDecoder().decode(state));
}

Deno.test("job kill, and the end of the script, end a job's programs", async () => {
  const output = await nu(`
    let killed = job spawn { ${waiter("a")} }
    job spawn { ${waiter("b")} }
    while (job list | any { $in.pids | is-empty }) or not ([a b] | all { path exists }) { sleep 5ms }
    job kill $killed
    (open a) + (open b)`);
  const pids = output.trim().split("\n");
  assert.equal(pids.length, 2);
  await until(() => !pids.some(isRunning));
});

const ENDLESS = {
  "par-each": `${MEET}; [a b] | par-each -t 2 {|me| meet $me; if $me == b { touch ready; loop { } } }`,
  "interleave": "interleave { touch ready; loop { } }",
  "tee": "[1] | tee { touch ready; loop { } }",
  "job recv": "job spawn { touch ready }; job recv",
  "sleep": "job spawn { touch ready }; sleep 1hr",
};

for (const [name, code] of Object.entries(ENDLESS)) {
  Deno.test(`Ctrl-C ends ${name}`, async () => {
    using scratch = new Scratch();
    const options = { cwd: scratch.work, env: scratch.env, stdout: "null", stderr: "piped" } as const;
    const child = new Deno.Command(NUTS, { args: ["-n", "-c", code], ...options }).spawn();
    const timer = setTimeout(() => child.kill("SIGKILL"), 30_000);
    await until(() => [...Deno.readDirSync(scratch.work)].some((entry) => entry.name === "ready"));
    child.kill("SIGINT");
    const { stderr } = await child.output();
    clearTimeout(timer);
    assert.match(new TextDecoder().decode(stderr), /nu::shell::interrupted/);
  });
}

Deno.test("an error in a job is shown with its source", async () => {
  const { stderr, status } = await nuts([
    "-n",
    "-c",
    "job spawn { 1 / 0 }; while (job list | is-not-empty) { sleep 5ms }",
  ]);
  assert.equal(status, 0);
  assert.match(stderr, /nu::shell::division_by_zero[^]*job spawn \{ 1 \/ 0 \}/);
});

Deno.test("programs on helper threads follow a redirection around par-each", async () => {
  const code =
    `${MEET}; do { [a b] | par-each -t 2 {|me| meet $me; ^echo $me; null } | ignore } o> log; open log | lines | sort | to nuon`;
  assert.equal(await nu(code), "[a, b]");
});

Deno.test("threads have the script's grants, and no more", async () => {
  const script = `
    def attempt [file] { try { open $file | str trim } catch { $in.details.code } }
    job spawn { [(attempt data/a.txt) (attempt private.txt)] | job send 0 }
    job recv --timeout 30sec | to nuon`;
  const files = { "run.nu": script, "data/a.txt": "granted", "private.txt": "kept" };
  const { stdout, stderr } = await nuts(["--allow-read=data", "run.nu"], { files });
  assert.equal(stdout, '[granted, "nuts::sandbox::denied"]\n', stderr);
});
