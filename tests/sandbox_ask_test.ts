// `--ask`, at a real terminal.
import assert from "node:assert/strict";
import { serve } from "./support/servers.ts";
import { Shell, terminalTest } from "./support/tmux.ts";
import { WHY_NO_LANDLOCK } from "./support/sandbox.ts";

const FILES = { "data/a.txt": "one", "data/b.txt": "two", "private/key": "hidden", "out/keep": "" };

/** Runs a script under `--ask`, and gives a function that waits for the next question and answers it. */
async function asking(script: string, flags: string[] = []) {
  const shell = await Shell.start({
    files: { ...FILES, "job.nu": script },
    args: ["--ask", ...flags, "job.nu"],
    columns: 200,
  }, /marked/);
  const all = () => shell.screen("-J", "-S", "-200");
  const [, mark] = await shell.shows(/marked (\[\w+\])/, all);
  let answered = 0;
  const answer = async (question: string, key: string) => {
    const questions = () => all().split(`nuts ${mark}: `).slice(1);
    await shell.shows(/\[n\]o:$/, () => questions()[answered] ?? "");
    assert.match(questions()[answered++], new RegExp(`^${question}\n`), all());
    shell.type(`${key}\r`);
  };
  return { shell, all, answer, [Symbol.dispose]: () => shell[Symbol.dispose]() };
}

terminalTest("the script's accesses are allowed once, always or not at all", [], async () => {
  using session = await asking(
    `
    let got = [
      (open data/a.txt) (open data/a.txt) (open data/a.txt) (ls data | length)
      (try { open private/key } catch { "refused" }) (try { open private/key } catch { "refused" })
      (try { open out/keep } catch { "denied" }) $env.TZ ($env.HOME | path basename)
    ]
    $got | to nuon | save --force data/b.txt`,
    ["--deny-read=out"],
  );
  const { answer, shell, all } = session;
  await answer("the script asks for reading data/a.txt", "o");
  await answer("the script asks for reading data/a.txt", "a");
  await answer("the script asks for reading data", "once");
  await answer("the script asks for reading private/key", "n");
  await answer("the script asks for the variable HOME", "o");
  await answer("the script asks for writing data/b.txt", "o");
  await shell.shows(/--allow-read=data\/a.txt,data --allow-write=data\/b.txt --allow-env=HOME\nended 0 restored/, all);
  assert.equal(
    Deno.readTextFileSync(`${shell.scratch.work}/data/b.txt`),
    "[one, one, one, 2, refused, refused, denied, UTC, home]",
  );
});

const confinedTest = (name: string, programs: string[], fn: () => Promise<void>) =>
  terminalTest(name, programs, fn, WHY_NO_LANDLOCK);

confinedTest("a program's accesses are asked about by its name", ["curl"], async () => {
  await using server = serve(() => new Response("served"));
  using session = await asking(`^sh -c 'cat data/a.txt > out/copy; cat private/key; curl -q -s ${server.host}'`);
  const { answer, shell, all } = session;
  await answer("the script asks for running \\S+sh", "a");
  await answer("\\w*sh asks for writing out/copy", "o");
  await answer("cat asks for reading data/a.txt", "o");
  await answer("cat asks for reading private/key", "no");
  await answer(`curl asks for the network address ${server.host}`, "o");
  await shell.shows(new RegExp(`Permission denied[^]*served[^]*--allow-net=${server.host}.*\nended 0`), all);
  assert.equal(Deno.readTextFileSync(`${shell.scratch.work}/out/copy`), "one");
});

confinedTest(
  "a name is asked about before it is looked up, and an interpreter before it is needed",
  ["wget"],
  async () => {
    await using server = serve(() => new Response("served"));
    const script = `cp /bin/sh out/own-sh; $env.PATH ++= [$"($env.PWD)/out"]
      "#!/usr/bin/env own-sh\\nwget --no-config -qO- a.localhost:${server.port}" | save out/tool; ^chmod +x out/tool; ^out/tool`;
    using session = await asking(script, ["--allow-read=/usr/bin,/bin", "--allow-write=out", "--allow-run"]);
    await session.answer("tool asks for reading out/own-sh", "o");
    await session.answer("wget asks for the network address a.localhost", "o");
    await session.shell.shows(/served[^]*ended 0/, session.all);
  },
);

confinedTest("the script can neither answer a question nor write over it", [], async () => {
  // The loop would scroll the question away and swallow the answer. The terminal's own reply holds an `n`.
  const noise =
    `^sh -c 'stty raw; (while :; do printf "noise\\\\r\\\\n"; read -r line; done) < /dev/tty & printf "\\\\033[8m\\\\033[5n"'`;
  using session = await asking(`${noise}; print (try { open "data/\\e[2Kx" } catch { "refused" }); open data/a.txt`, [
    "--allow-run=sh",
  ]);
  const { answer, shell, all } = session;
  await answer(String.raw`the script asks for reading data/\\u\{1b\}\[2Kx`, "n");
  await answer("the script asks for reading data/a.txt", "o");
  await shell.shows(/refused[^]*one/, all);
  assert.doesNotMatch(shell.screen("-e"), /\x1b\[8m[^\x1b]*asks/);
});
