// The sandbox's flags on `nuts --mcp`: denials, questions, the audit, a dry run and learning.
import type { ElicitResult } from "@modelcontextprotocol/sdk/types.js";
import assert from "node:assert/strict";
import { Agent, until } from "./support/mcp.ts";
import { testUnless } from "./support/nuts.ts";
import { WHY_NO_LANDLOCK } from "./support/sandbox.ts";

const files = { "data/a.txt": "one", "data/.env": "hidden", "private/key": "secret", "private/other": "more" };

function test(name: string, run: () => Promise<void>) {
  testUnless(WHY_NO_LANDLOCK, name, run);
}

test("the model is told its grants, and a denial names the missing flag", async () => {
  const flags = ["--allow-read=data", "--deny-read=data/.env", "--allow-run=cat", "--audit", "audit.jsonl"];
  await using agent = await Agent.start(flags, { files, env: { TOKEN: "secret" } });
  const { description } = (await agent.client.listTools()).tools.find(({ name }) => name === "evaluate")!;
  assert.match(description!, /--allow-read=data --allow-run=cat\..*--deny-read=data\/\.env/);
  assert.deepEqual(await agent.output("[(open data/a.txt) (^cat data/a.txt) $env.TOKEN?]"), ["one", "one", null]);
  const denials = {
    "open private/key": /needs --allow-read=\S*private\/key/,
    "open data/.env": /refused by --deny-read/,
    "1 | save data/new": /needs --allow-write=\S*data\/new/,
    "^ls": /needs --allow-run=ls/,
    "^cat private/key": /needs --allow-read=private\/key/,
    "^cat private/key | lines": /needs --allow-read=private\/key/,
  };
  for (const [input, flag] of Object.entries(denials)) assert.match(JSON.stringify(await agent.error(input)), flag);
  assert.match((await agent.ok("(^cat private/key | complete).exit_code")).stderr, /needs --allow-read=private\/key/);
  const streams = `/proc/${agent.transport.pid}/fd`;
  await agent.error(`open ${streams}/0`);
  assert.match((await agent.call("evaluate", { input: `^cat ${streams}/0` })).text, /Permission denied/);
  const audit = Deno.readTextFileSync(`${agent.scratch.work}/audit.jsonl`);
  assert.match(audit, /"resource":"[^"]*private\/key","granted":false,"program":"[^"]*cat"/);
});

test("--ask puts the question to the client's user", async () => {
  const asked: string[] = [];
  const answers: ElicitResult[] = [];
  let isWithdrawn = false;
  const user = (message: string, signal: AbortSignal) => {
    asked.push(message);
    return answers.shift() ?? new Promise<ElicitResult>(() => signal.onabort = () => isWithdrawn = true);
  };
  await using agent = await Agent.start(["--ask", "--allow-run=cat"], { files, user });
  assert.deepEqual([await agent.output("let held = 1; $held"), asked], [1, []]);

  answers.push({ action: "decline" });
  assert.equal((await agent.error("open --raw private/key")).code, "nuts::sandbox::denied");
  assert.match(asked[0], /^The agent's code wants to read \S+\/private\/key\. Allow it\?$/);
  answers.push({ action: "accept", content: {} }, { action: "accept", content: { always: true } });
  for (let round = 0; round < 3; round++) assert.equal(await agent.output("^cat private/key"), "secret");
  assert.deepEqual(asked.slice(1).map((message) => /^The program cat wants to read/.test(message)), [true, true]);

  const stopper = new AbortController();
  const call = assert.rejects(agent.ok("open --raw private/other", stopper.signal));
  await until(() => asked.length === 4);
  stopper.abort();
  await call;
  await until(() => isWithdrawn);
  assert.equal(await agent.output("$held"), 1);
});

test("--ask says no where the client cannot ask", async () => {
  await using agent = await Agent.start(["--ask"], { files });
  assert.match((await agent.error("open private/key")).msg, /needs --allow-read/);
});

test("--dry-run changes nothing, and lists the changes at the end", async () => {
  await using agent = await Agent.start(["--dry-run", "--allow-read=data", "--allow-write=data"], { files });
  assert.equal(await agent.output("'two' | save -f data/a.txt; open data/a.txt"), "two");
  await agent.client.close();
  await until(() => /data\/a\.txt/.test(agent.stderr));
  assert.equal(Deno.readTextFileSync(`${agent.scratch.work}/data/a.txt`), "one");
});

test("--learn prints the grants that the session needed", async () => {
  await using agent = await Agent.start(["--learn"], { files });
  assert.equal(await agent.output("^cat data/a.txt"), "one");
  await agent.client.close();
  await until(() => /--allow-read=\S*data.* --allow-run=cat/.test(agent.stderr), () => agent.stderr);
});

test("the set-up and the recipes of docs/agents.md hold", async () => {
  const page = Deno.readTextFileSync(new URL("../docs/agents.md", import.meta.url));
  const setUp = JSON.parse(/```json\n([^]*?)```/.exec(page)![1]).mcpServers.nutshell.args.slice(1);
  const [reader, coder] = [...page.matchAll(/^nuts --mcp (.*)$/gm)].map(([, flags]) => flags.split(" "));
  const project = {
    ".env": "KEY=1",
    "a.txt": "one",
    ".git/HEAD": "ref: refs/heads/main\n",
    ".git/refs/x": "",
    ".git/objects/x": "",
  };
  for (const flags of [setUp, reader, coder]) {
    await using agent = await Agent.start(flags, { files: project });
    assert.match(await agent.output("^git status --short"), /\?\? a\.txt/);
    if (flags !== setUp) assert.match((await agent.error("open .env")).msg, /--deny-read/);
    if (flags === coder) assert.equal(await agent.output("^sh -c 'echo two > a.txt'; open a.txt"), "two\n");
    await agent.error("^sh -c 'echo planted > .git/config'");
    assert.equal((await agent.error("'planted' | save .git/config")).code, "nuts::sandbox::denied");
  }
});
