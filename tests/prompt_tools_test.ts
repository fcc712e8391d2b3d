// The commands and settings that need a real terminal, beyond the prompt itself.
import assert from "node:assert/strict";
import { NUTS, nuts, Scratch } from "./support/nuts.ts";
import { Shell, terminalTest } from "./support/tmux.ts";

const CONFIG = "../home/.config/nushell";

terminalTest("the manual's login script runs login.nu for a login, and only then", [], async () => {
  const manual = Deno.readTextFileSync(new URL("../docs/shell.md", import.meta.url));
  using scratch = new Scratch();
  const script = `${scratch.root}/nuts-login`;
  const text = /<<'END'\n([^]*?)^END$/m.exec(manual)![1].replace("/usr/local/bin/nuts", NUTS);
  Deno.writeTextFileSync(script, text, { mode: 0o755 });
  using shell = await Shell.start({ shell: script, files: { [`${CONFIG}/login.nu`]: "let greeting = 'welcome'" } });
  assert.equal(await shell.run("[$greeting $nu.is-login] | to nuon"), "[welcome, true]");
  assert.equal(await shell.run("^$env.SHELL -e 'print $nu.is-login; exit'"), "false");
  assert.equal(await shell.run(`^${script} -c '$nu.is-login'`), "false");
});

Deno.test("-i and -l say what kind of shell runs -c, and -l reads the start-up files", async () => {
  const files = { [`${CONFIG}/login.nu`]: "$env.SEEN = 'login'" };
  const code = "[$nu.is-interactive $nu.is-login $env.SEEN?] | to nuon";
  assert.equal((await nuts(["-i", "-c", code], { files })).stdout, "[true, false, null]\n");
  assert.equal((await nuts(["-l", "-c", code], { files })).stdout, "[false, true, login]\n");
});

terminalTest("std's `input display` shows events until Escape, and `clip` goes both ways", [], async () => {
  using shell = await Shell.start({ config: "use std/input; use std/clip", columns: 100 });
  shell.type("print waiting; input display --types [key paste]\r");
  await shell.shows(/^waiting$/m);
  await shell.awaitsKeys();
  shell.type("a");
  await shell.shows(/^\{type: key, key_type: char, code: a, modifiers: \[\]\}$/m);
  await shell.awaitsKeys();
  shell.type("\x1b[200~two words\x1b[201~");
  await shell.shows(/^\{type: paste, content: "two words"\}$/m);
  await shell.awaitsKeys();
  shell.press("Escape");
  await shell.shows(/\}\nP>$/);

  shell.tmux("set", "-s", "set-clipboard", "on");
  await shell.run("'héllo; world' | clip copy52");
  assert.equal(shell.tmux("show-buffer"), "héllo; world");
  shell.tmux("set-buffer", "from élsewhere");
  assert.equal(await shell.run("clip paste52"), "from élsewhere");
});

terminalTest("keys, clicks and choices reach the commands that ask for them", [], async () => {
  using shell = await Shell.start({ columns: 120 });
  shell.type("keybindings listen\r");
  await shell.shows(/Esc ends this/);
  shell.press("C-a");
  await shell.shows(/char: a, code: 0x000061, modifier: .*control/i);
  shell.press("Escape");
  await shell.shows(/\nP>$/);

  await shell.reset();
  shell.type("print waiting; input listen --types [mouse] | select col row kind | to nuon\r");
  await shell.shows(/^waiting$/m);
  await shell.awaitsKeys();
  shell.type("\x1b[<0;5;3M");
  await shell.shows(/^\{col: 4, row: 2, kind: Left_down\}\nP>$/m);

  await shell.reset();
  shell.type("[pear plum fig] | input list --multi | to nuon\r");
  await shell.shows(/ fig$/m);
  shell.press("Space", "Down", "Down", "Space", "Enter");
  await shell.shows(/^\[pear, fig\]\nP>$/m);

  await shell.reset();
  shell.type("[[name]; [pear] [plum]] | input list --fuzzy | to nuon\r");
  await shell.shows(/^\s*plum\s*$/m);
  shell.type("lm\r");
  await shell.shows(/^\{name: plum\}\nP>$/m);
});

terminalTest("the prompt changes once its line is entered, and VS Code gets its own marks", [], async () => {
  const config = `
    $env.TRANSIENT_PROMPT_COMMAND = {|| "old" }
    $env.TERM_PROGRAM = "vscode"
    $env.config.buffer_editor = [sh -c 'basename "$0"']`;
  using shell = await Shell.start({ config });
  const log = `${shell.scratch.root}/output`;
  Deno.writeTextFileSync(log, "");
  shell.tmux("pipe-pane", `cat >> ${log}`);
  shell.type("config env; 1\r");
  await shell.shows(/^old> config env; 1\nenv\.nu\n1\nP>$/);
  await shell.shows(/\]633;E;config env\\x3b 1.*\]633;C.*\]633;D;0.*\]633;P;Cwd=\//s, () => Deno.readTextFileSync(log));
  Deno.kill(Number(await shell.run("$nu.pid")), "SIGHUP");
  await shell.shows(/ended 129 restored/);
});

terminalTest("the history and help menus open, a click moves the cursor, and Ctrl-C drops the line", [], async () => {
  using shell = await Shell.start({ columns: 100 });
  await shell.run("echo first-entry");
  await shell.reset();
  shell.type("\x12t-ent");
  await shell.shows(/^P\? t-ent\n0: echo first-entry\n/);
  shell.press("Enter");
  await shell.shows(/^P> echo first-entry$/);
  // The fourth column of the line, after the prompt's three.
  shell.type("\x1b[<0;7;1M");
  await shell.shows(/^6\n/, () => shell.tmux("display", "-p", "#{cursor_x}"));
  shell.press("C-c");
  await shell.shows(/^P> echo first-entry\nP>$/);
  shell.press("F1");
  shell.type("str kebab");
  await shell.shows(/^str kebab-case$[^]*^Usage: str kebab-case/m);
});

terminalTest("`$ans` keeps what fits of a stream, and `export` says what it cannot do", [], async () => {
  using shell = await Shell.start({ config: "$env.config.max_last_result_size = 40b", columns: 120 });
  await shell.run("1..5 | each {}");
  assert.equal(await shell.run("$ans.last | to nuon"), "[1, 2]");
  assert.match(await shell.run("export A=two words"), /takes only NAME=value/);
  assert.match(await shell.run("export PWD=/"), /cannot set PWD/);
  await shell.run(String.raw`export A="\$1\n"`);
  assert.equal(await shell.run("$env.A"), String.raw`$1\n`);
});

terminalTest("a copy shows its progress on a terminal", [], async () => {
  using shell = await Shell.start({ files: { source: "x".repeat(100_000) } });
  assert.match(await shell.run("open --raw source | save --progress copy"), /100(\.0)? kB/);
});
