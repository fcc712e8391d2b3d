// The prompt of the shell for Windows, in a real terminal. `deno task test:windows` gives a launcher that enters Wine.
import assert from "node:assert/strict";
import { EMULATOR, IS_WINDOWS, testUnless } from "./support/nuts.ts";
import { Shell } from "./support/tmux.ts";

testUnless(
  (EMULATOR !== "Wine" || IS_WINDOWS) && "it needs Wine; run `deno task test:windows`",
  "the prompt edits, completes, recalls, runs programs and ends",
  async () => {
    using shell = await Shell.start({ files: { "notes/first.txt": "kept\r\n" } });
    // Wine takes the terminal over only when the shell first reads from it.
    await shell.awaitsKeys();
    assert.equal(await shell.run("$nu.os-info.name"), "windows");
    assert.equal(await shell.run("^cmd /c 'echo pear& echo plum' | ^findstr plum"), "plum");

    await shell.reset();
    shell.type("open no\t");
    await shell.shows(/open notes\\$/m);
    shell.type("f\t");
    await shell.shows(/open notes\\first\.txt/);
    shell.press("Enter");
    await shell.shows(/^kept/m);

    await shell.reset();
    shell.type("4 * 2");
    // Wine's console turns no arrow key into a sequence, as that of Windows does.
    shell.press("C-b", "C-b", "C-b", "C-b");
    shell.type("1\r");
    await shell.shows(/^82/m);
    await shell.reset();
    shell.press("C-p");
    await shell.shows(/^P> 41 \* 2$/m);

    await shell.reset();
    // The program shows that the shell has begun to listen for Ctrl-C.
    shell.type("^cmd /c 'echo busy' | print; loop {}\r");
    await shell.shows(/^busy/m);
    shell.press("C-c");
    await shell.shows(/nterrupted[^]*^P>$/m);
    // The status is that of cmd.exe, which runs nuts.cmd and has heard the Ctrl-C too.
    shell.type("exit\r");
    await shell.shows(/ended \d+ restored/);
  },
);
