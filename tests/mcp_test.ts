// `nuts --mcp`, through the SDK's client. Each agent checks at its end that the client met no stray line on the
// protocol's stream, and that no process is left.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import assert from "node:assert/strict";
import { cachedLauncher } from "../engine/platform/portable/launcher.ts";
import { Agent, until } from "./support/mcp.ts";
import { NUTS, nuts, Scratch, testUnless } from "./support/nuts.ts";
import { WHY_NO_LANDLOCK } from "./support/sandbox.ts";

const SANDBOX = ["--allow-read=.", "--allow-write=.", "--allow-run=sh,cat,echo,sleep,seq,setsid,kill"];
const FORGED = `'{"jsonrpc":"2.0","id":1,"result":{}}'`;

const isRunning = (agent: Agent, line: string) => agent.processes().some((each) => each.endsWith(line));

/** Starts a call, and cancels it once `hasBegun` holds. */
async function cancel(agent: Agent, input: string, hasBegun: () => boolean) {
  const stopper = new AbortController();
  const call = assert.rejects(agent.ok(input, stopper.signal));
  await until(hasBegun);
  stopper.abort();
  await call;
}

const BEHAVIOURS: Record<string, (agent: Agent) => Promise<void>> = {
  async "it has Nushell's three tools"(agent) {
    const { tools } = await agent.client.listTools();
    assert.deepEqual(
      tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties!), inputSchema.required]),
      [["command_help", ["name"], ["name"]], ["evaluate", ["input"], ["input"]], [
        "list_commands",
        ["find"],
        undefined,
      ]],
    );
    const { text, fields } = await agent.call("evaluate", { input: "{a: 1kb, b: 'x y'}" });
    assert.deepEqual(Object.keys(fields), ["cwd", "history_index", "timestamp", "output"]);
    assert.match(text, /^\{cwd:\S+\/work"?,history_index:0,timestamp:20\S+\+00:00,output:\{a:1000b,b:"x y"\}\}$/);
    assert.deepEqual(fields.output, { a: 1000, b: "x y" });
  },

  async "commands are listed and explained, the session's own too"(agent) {
    await agent.ok("# Waves a hand.\ndef 'wave at' [who: string, --twice(-t)] {}");
    assert.equal((await agent.call("list_commands", { find: "WAVES" })).text, "wave at {flags} <who>  - Waves a hand.");
    assert.match((await agent.call("command_help", { name: "wave at" })).text, /^Command: wave at\n[^]*-t, --twice/);
    assert.match((await agent.call("command_help", { name: "str trim" })).text, /--char <string>[^]*Examples:/);
    assert.ok((await agent.call("list_commands", {})).text.split("\n").length > 400);
    assert.equal((await agent.call("list_commands", { find: "no such words" })).isError, true);
    assert.equal((await agent.call("command_help", { name: "nope" })).isError, true);
    assert.match((await agent.call("evaluate", { input: 5 })).text, /needs a string/);
    await assert.rejects(agent.call("other", {}), /-32602/);
  },

  async "state lasts, and results stay in $history"(agent) {
    await agent.ok("let x = 2; mut all = []; $env.Y = 3; def double [] { $in * 2 }; mkdir inner; cd inner");
    const { history_index, cwd } = await agent.ok("$all ++= [7]; [($x | double) $env.Y]");
    assert.equal(cwd, `${agent.scratch.work}/inner`);
    assert.deepEqual(await agent.output(`cd ..; $history.${history_index} ++ $all`), [4, 3, 7]);
    const calls = [agent.output("sleep 20ms; let order = 1"), agent.output("$order + 1")];
    assert.equal((await Promise.all(calls))[1], 2);
  },

  async "closures and errors that a call has stored outlive it"(agent) {
    await agent.ok("mut kept: any = null");
    await agent.ok("$kept = {inner: [{|n| $n * 3 }]}");
    await agent.ok("$env.HOOK = {|| 'from env' }");
    await agent.ok("let caught = try { 1 / 0 } catch {|e| $e }");
    await agent.ok("[1 2] | each {|other| $other - 1 } | par-each {|n| $n }");
    await agent.ok("[1 2] | each {|other| $other - 1 }");
    assert.deepEqual(
      await agent.output("[(do $kept.inner.0 2) (do $env.HOOK) (view source $env.HOOK) ([5] | par-each { $in + 1 })]"),
      [6, "from env", "{|| 'from env' }", [6]],
    );
    assert.equal((await agent.error("$caught.raw")).labels[0].span, "/");
  },

  async "an error is a record that points at its cause"(agent) {
    const { code, msg, labels: [{ span, line, column }] } = await agent.error("1\n  2 / 0");
    assert.deepEqual([code, msg, span, line, column], ["nu::shell::division_by_zero", "Division by zero.", "/", 2, 5]);
    assert.equal((await agent.error("[1] | each { error make {msg: deep} }")).inner[0].msg, "deep");
    assert.equal((await agent.error("{|| 1 }")).code, "nu::shell::unsupported_input");
    assert.match(await agent.output("1..200 | reduce -f 1 {|_, inner| {a: $inner} }"), /^\{a:\{a:/);
    assert.match((await agent.error("1..")).msg, /no end/);
    assert.match((await agent.error("def again [] { again }; again")).code, /recursion_limit/);
  },

  async "all that is printed goes into the result"(agent) {
    const { output, stdout, stderr } = await agent.ok(`print ${FORGED}; ^echo b; ^sh -c 'echo c >&2'; print -e d; 5`);
    assert.deepEqual([output, stdout, stderr], [5, `${FORGED.slice(1, -1)}\nb\n`, "c\nd\n"]);
    assert.equal((await agent.ok("^sh -c 'echo named > /dev/stdout'; 1")).stdout, "named\n");
    assert.equal((await agent.ok("1..2 | par-each { sleep 30ms; print -n x } | ignore")).stdout, "xx");
    assert.equal((await agent.error("print before; error make {msg: after}")).stdout, "before\n");
    assert.equal((await agent.ok("try { ^sh -c 'echo why >&2; exit 3' } catch { 1 }")).stderr, "why\n");
    const failed = await agent.ok("^sh -c 'echo o; echo e >&2; exit 3'");
    assert.deepEqual([failed.output, failed.exit_code], ["o\n\ne\n", 3]);
    await agent.ok("job spawn { job recv; print 'from a job'; 1 | save printed }");
    let later = (await agent.ok("0 | job send (job list).0.id")).stdout ?? "";
    await until(() => agent.has("printed"));
    later += (await agent.ok("1")).stdout ?? "";
    assert.equal(later, "from a job\n");
  },

  async "nothing can read the protocol's stream"(agent) {
    const calls = ["^sh -c 'sleep 0.2; cat; cat /dev/stdin'", "1", "2"].map((input) => agent.output(input));
    assert.deepEqual(await Promise.all(calls), ["", 1, 2]);
    assert.match((await agent.error("input")).code, /nu::shell::io/);
    assert.equal(await agent.output("'given' | ^cat"), "given");
  },

  async "a large result is cut, and stays whole in $history"(agent) {
    const { note, output, history_index } = await agent.ok("1..20000 | each {|n| {n: $n} }");
    assert.deepEqual([note, output], [`output truncated, full result in $history.${history_index}`, undefined]);
    assert.equal(await agent.output(`$history.${history_index}.19999.n`), 20000);
    assert.match(
      (await agent.ok("^seq 100000; 1")).stdout,
      /^1\n2\n[^]{4000,6000}characters cut[^]{4000,6000}100000\n$/,
    );
    assert.ok((await agent.error("error make {msg: ('' | fill -w 1000000)}")).msg.length < 11_000);
    assert.equal((await agent.output("$env.NU_MCP_OUTPUT_LIMIT = 0b; '' | fill -w 50000")).length, 50_000);
    // The client would drop the connection on a message of this size.
    assert.ok((await agent.ok(`'' | fill -w 1500000 -c "\\u{1}"`)).note);
    await agent.ok("hide-env NU_MCP_OUTPUT_LIMIT");
  },

  async "exit and exec end only their call"(agent) {
    await agent.ok("let lasting = 1");
    const { code, exit_code, note } = await agent.error("exit 3");
    assert.deepEqual([code, exit_code], ["nu::shell::exit", 3]);
    assert.match(note, /with its state/);
    assert.equal((await agent.error("exec echo replaced")).stdout, "replaced\n");
    await agent.call("evaluate", { input: "^sh -c 'kill 0'" });
    assert.equal(await agent.output("$lasting"), 1);
  },

  async "cancelling stops the call and its programs, and keeps the state and the jobs"(agent) {
    await agent.ok("let held = 1; job spawn { ^sleep 901 }");
    await cancel(agent, "1 | save began; loop { try { loop {} } }", () => agent.has("began"));
    const stubborn = `^sh -c 'trap "" TERM; setsid sleep 902 & sleep 903; :'`;
    await cancel(agent, stubborn, () => isRunning(agent, "sleep 902") && isRunning(agent, "sleep 903"));
    const { output, state_lost } = await agent.ok("$held");
    assert.deepEqual([output, state_lost], [1, undefined]);
    assert.deepEqual(agent.processes().flatMap((line) => /sleep (\d+)$/.exec(line)?.[1] ?? []), ["901"]);
  },

  async "a crash ends its call, and the next shell says that the state is lost"(agent) {
    await agent.ok("let gone = 1");
    const { code, stdout, state_lost } = await agent.error("print last; kill --force $nu.pid; sleep 1min");
    assert.deepEqual([code, stdout], ["nuts::shell::closed", "last\n"]);
    assert.match(state_lost, /are gone/);
    const next = await agent.error("$gone");
    assert.deepEqual([next.code, next.state_lost], ["nu::parser::variable_not_found", undefined]);
  },

  async "closing the connection in the middle of a call leaves no process"(agent) {
    await agent.ok("job spawn { ^sleep 904 }; ^sh -c 'setsid sleep 905 >/dev/null 2>&1 &'");
    agent.ok("^sleep 906").catch(() => {});
    await until(() => ["904", "905", "906"].every((time) => isRunning(agent, `sleep ${time}`)));
  },
};

for (const [name, flags] of [["with no sandbox", []], ["in a sandbox", SANDBOX]] as const) {
  testUnless(flags.length > 0 && WHY_NO_LANDLOCK, `the server, ${name}`, async (test) => {
    await using agent = await Agent.start([...flags]);
    assert.match(agent.client.getInstructions()!, flags.length > 0 ? /--allow-read=\. .*--allow-run=sh/ : /no sandbox/);
    for (const [name, behaviour] of Object.entries(BEHAVIOURS)) await test.step(name, () => behaviour(agent));
  });
}

Deno.test("start-up files are read, and what they print is in the first result", async () => {
  const files = { "c.nu": "print hello; def mine [] { 7 }" };
  await using agent = await Agent.start(["--config", "c.nu"], { files, env: { NU_MCP_HISTORY_LIMIT: "2" } });
  assert.match((await agent.call("list_commands", { find: "mine" })).text, /^mine /m);
  const { output, stdout } = await agent.ok("mine");
  assert.deepEqual([output, stdout], [7, "hello\n"]);
  for (const input of ["8", "9"]) assert.equal((await agent.ok(input)).history_index, 1);
  assert.deepEqual(await agent.output("$history"), [8, 9]);
});

Deno.test("--timeout bounds each call, and ends a shell that does not stop", async () => {
  await using agent = await Agent.start(["--timeout", "3sec"]);
  await agent.ok("let held = 1");
  // The second program ends as if all were well, and sooner than the shell hears of the timeout.
  for (const script of ["sleep 907; :", 'trap "exit 0" TERM; sleep 907 & wait']) {
    const { code, stdout, stderr, state_lost } = await agent.error(`^sh -c 'echo begun; echo hm >&2; ${script}'`);
    assert.deepEqual([code, stdout, stderr, state_lost], ["nuts::sandbox::timeout", "begun\n", "hm\n", undefined]);
  }
  assert.equal(isRunning(agent, "sleep 907"), false);
  assert.equal((await agent.ok("$held | into string | save -f /dev/stdout")).stdout, "1");
  assert.ok((await agent.error("try { loop {} } finally { loop {} }")).state_lost);
  assert.equal(await agent.output("2"), 2);
});

Deno.test("--max-memory ends the call, and the server goes on", async () => {
  await using agent = await Agent.start(["--max-memory", "200mb"]);
  const { code, state_lost } = await agent.error("1.. | each { random binary 1mb } | collect");
  assert.equal(code, "nuts::sandbox::memory");
  assert.ok(state_lost);
  assert.equal(await agent.output("1 + 1"), 2);
});

Deno.test("SIGTERM, or SIGKILL, leaves no process", async () => {
  for (const signal of ["SIGTERM", "SIGKILL"] as const) {
    await using agent = await Agent.start();
    agent.ok("^sh -c 'setsid sleep 908 & sleep 909; :'").catch(() => {});
    await until(() => isRunning(agent, "sleep 908") && isRunning(agent, "sleep 909"));
    Deno.kill(agent.transport.pid!, signal);
    await until(() => agent.processes().length === 0, () => `${signal} left ${agent.processes()}`);
  }
});

Deno.test("it runs from the source, and on a thread where there is no C library", async () => {
  await using agent = await Agent.start([], {
    command: cachedLauncher(Deno.env.toObject()),
    env: { NUTS_HOST: "portable" },
  });
  const { output, stdout } = await agent.ok("print a; ^echo b; ^cat; 1 + 1");
  assert.deepEqual([output, stdout], [2, "a\nb\n"]);
  await cancel(agent, "^sleep 910", () => isRunning(agent, "sleep 910"));
  assert.equal((await agent.error("exit")).code, "nu::shell::exit");
});

Deno.test("requests that are piped in are answered, past lines that are no messages", async () => {
  const call = {
    jsonrpc: "2.0",
    id: 7,
    method: "tools/call",
    params: { name: "evaluate", arguments: { input: "2 ** 62" } },
  };
  const { stdout, status } = await nuts(["--mcp"], { stdin: `nonsense\n{}\n${JSON.stringify(call)}\n` });
  assert.match(stdout, /^\{.*"output":4611686018427387904\}.*"id":7\}\n$/);
  assert.equal(status, 0);
});

Deno.test("a command line that makes no sense is refused before anything is served", async () => {
  const refused = [[["--mcp-transport", "pigeon"], /stdio, http/], [["-c", "1"], /no code/], [
    ["--allow-sys=no"],
    /not valid/,
  ]] as const;
  for (const [flags, message] of refused) {
    const { stdout, stderr, status } = await nuts(["--mcp", ...flags]);
    assert.deepEqual([stdout, status], ["", 1]);
    assert.match(stderr, message);
  }
});

Deno.test("over HTTP each session has a shell, and web pages are refused", async () => {
  using scratch = new Scratch();
  const args = ["--mcp", "--mcp-transport", "http", "--mcp-port", "0"];
  await using server = new Deno.Command(NUTS, { args, cwd: scratch.work, env: scratch.env, stderr: "piped" }).spawn();
  const [url] = /http:\S+/.exec((await server.stderr.pipeThrough(new TextDecoderStream()).values().next()).value!)!;
  for (const expected of [[1], [1]]) {
    const client = new Client({ name: "test", version: "1" });
    await client.connect(new StreamableHTTPClientTransport(new URL(url)));
    const input = "$env.SEEN = ($env.SEEN? | default [] | append 1); [$env.SEEN]";
    const { structuredContent } = await client.callTool({ name: "evaluate", arguments: { input } });
    assert.deepEqual((structuredContent as { output: unknown }).output, expected);
    await client.close();
  }
  const response = await fetch(url, { method: "POST", headers: { origin: "https://site.example" }, body: "{}" });
  await response.body?.cancel();
  assert.equal(response.status, 403);
});
