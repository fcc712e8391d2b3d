// The rules of Windows for paths, variables and programs, on the platform in memory, so that they are tested anywhere.
// windows_test.ts has the tests that need the system itself.
import "./support/as_windows.ts";
import fc from "fast-check";
import assert from "node:assert/strict";
import { win32 } from "node:path";
import { isAbsolute, joinPath, joinPaths, normalizePath, pathOfUrl, urlOfPath } from "../engine/base/mod.ts";
import type { Command } from "../engine/host/mod.ts";
import { throughCmd } from "../engine/host/programs/windows_command.ts";
import { resolveLinks } from "../engine/host/real_path.ts";
import { memoryPlatform } from "../engine/platform/memory/mod.ts";
import { allows, mapRules } from "../engine/sandbox/grants.ts";
import { isOnStrangeShare, plainName } from "../engine/sandbox/windows_names.ts";
import { runInMemory, valueInMemory } from "./support/in_memory.ts";

const r = String.raw;
const SEEDED = { seed: 22, numRuns: 500 };

Deno.test("paths resolve as Node's own rules for Windows say", () => {
  const root = fc.constantFrom("", "\\", "/", "C:", "C:\\", "D:/", r`\\server\share` + "\\", "//server/share/");
  const part = fc.tuple(fc.constantFrom("a", "b c", "é", ".", ".."), fc.constantFrom("\\", "/", "\\\\"));
  const path = fc.tuple(root, fc.array(part, { maxLength: 5 })).map(([start, parts]) => start + parts.flat().join(""));
  fc.assert(
    fc.property(path, (text) => {
      const resolved = normalizePath(joinPath(r`C:\work\here`, text));
      assert.equal(resolved, win32.resolve(r`C:\work\here`, text));
      assert.ok(isAbsolute(resolved));
      assert.equal(pathOfUrl(new URL(urlOfPath(resolved))), resolved);
    }),
    SEEDED,
  );
});

Deno.test("the `path` commands know drives, shares and either slash", () => {
  const cases: [code: string, result: unknown][] = [
    [r`'C:\Users\viking\spam.txt' | path parse`, {
      prefix: "C:",
      parent: r`C:\Users\viking`,
      stem: "spam",
      extension: "txt",
    }],
    [r`'C:\Users\viking\spam.txt' | path parse | path join`, r`C:\Users\viking\spam.txt`],
    [r`'C:\Users/viking' | path split`, ["C:\\", "Users", "viking"]],
    [r`'\\server\share\a' | path split`, ["\\\\server\\share\\", "a"]],
    [r`['C:\' Users viking] | path join`, r`C:\Users\viking`],
    [r`'C:\a' | path join 'D:\b'`, r`D:\b`],
    [r`'C:\a' | path join '\b'`, r`C:\b`],
    [r`['C:\a' 'C:\' 'a/b\c'] | path dirname`, ["C:\\", "C:\\", "a/b"]],
    [r`['C:\a\b.txt' 'C:\' 'a/b\'] | path basename`, ["b.txt", "", "b"]],
    [r`['c:/no/../x' '~\x' '\x' 'D:x' '..\x' '...'] | path expand`, [
      r`C:\x`,
      r`C:\Users\me\x`,
      r`C:\x`,
      r`D:\x`,
      r`C:\x`,
      "C:\\",
    ]],
    [r`'C:\Users\Me\docs\a' | path relative-to 'c:/users/me'`, r`docs\a`],
    ["[(char psep) (char esep) (char eol)]", ["\\", ";", "\r\n"]],
  ];
  for (const [code, result] of cases) assert.deepEqual(valueInMemory(code), result, code);
});

Deno.test("files, globs and modules take either slash and any case", () => {
  const files = { "src/lib/a.nu": "export def one [] {\r\n  1\r\n}\r\n", "D:/data/b.csv": "n\r\n2\r\n" };
  const code = r`
    use SRC\lib/a.nu; use std\assert
    [(a one) (ls src\*/*.nu).name (glob src/**/*.nu) (ls D:\data).name (open d:/DATA/b.csv) (do { cd D:; $env.PWD })
     (open \\?\C:\work\src\lib\a.nu | lines | length) (ls -l src | columns)]`;
  assert.deepEqual(valueInMemory(code, { files }), [
    1,
    [r`src\lib\a.nu`],
    [r`C:\work\src\lib\a.nu`],
    [r`D:\data\b.csv`],
    [{ n: 2 }],
    "D:\\",
    3,
    ["name", "type", "target", "readonly", "size", "created", "accessed", "modified"],
  ]);
});

Deno.test("`glob` ignores case, and its exclusions and `cp` take backslashes", () => {
  const files = { "src/lib/A.TXT": "", "src/b.txt": "" };
  const code = r`
    mkdir site; cp -r src\. site
    [(glob src\**\*.txt) (glob src\**\*.txt --exclude ['**\LIB\**']) (glob 'src/**/(?-i)*.TXT') (ls site).name]`;
  const [upper, lower] = [r`C:\work\src\lib\A.TXT`, r`C:\work\src\b.txt`];
  assert.deepEqual(valueInMemory(code, { files }), [[upper, lower], [lower], [upper], [r`site\b.txt`, r`site\lib`]]);
});

Deno.test("completion goes on with the slash that was typed", () => {
  const code = r`['open src\l' 'open src/l' 'open D:\d'] | each { commandline complete | first }`;
  const files = { "src/lib/a.nu": "", "D:/data/b.csv": "" };
  assert.deepEqual(valueInMemory(code, { files }), ["src\\lib\\", "src/lib/", "D:\\data\\"]);
});

Deno.test("the config is in APPDATA", () => {
  const files = { "C:/Users/me/AppData/Roaming/nushell/config.nu": "$env.SEEN = $nu.config-path\r\n" };
  const { stdout } = runInMemory({ files, args: ["-l", "-c", "$env.SEEN"] });
  assert.equal(stdout, r`C:\Users\me\AppData\Roaming\nushell\config.nu` + "\n");
});

function started(code: string, variables?: Record<string, string>): Command[] {
  const names = "git git.cmd git.exe npm npm.cmd job.ps1 pwsh.exe own.nu".split(" ");
  const files = Object.fromEntries(names.map((name) => [`C:/bin/${name}`, ""]));
  const commands: Command[] = [];
  valueInMemory(code, { files, variables, program: (command) => (commands.push(command), {}) });
  return commands;
}

Deno.test("`Path` is a list under any case, and a program gets it once", () => {
  const [{ env }] = started(r`$env.PATH = $env.path | append 'D:\a;b'; ^git`, { Path: r`C:\bin;;"C:\x;y"` });
  assert.deepEqual(env.filter((entry) => /^path=/i.test(entry)), [r`Path=C:\bin;"C:\x;y";"D:\a;b"`]);
});

Deno.test("PATHEXT decides which file a name means, and scripts get their interpreters", () => {
  const words = (code: string) => started(code).map(({ path, args }) => [path, args.at(-1) ?? ""].join(" "));
  const cmd = r`C:\Windows\System32\cmd.exe`;
  assert.deepEqual(words("^git; ^npm ci; ^job; ^own.nu; ^ver"), [
    r`C:\bin\git.exe `,
    r`${cmd} ""C:\bin\npm.cmd" ci"`,
    r`C:\bin\pwsh.exe C:\bin\job.ps1`,
    r`${cmd} ""C:\work\nuts" C:\bin\own.nu"`,
    `${cmd} "ver"`,
  ]);
  assert.deepEqual(words("$env.PATHEXT = '.CMD;.EXE'; ^git"), [r`${cmd} ""C:\bin\git.cmd""`]);
});

/** What cmd.exe, and then the C runtime of the program that a batch file passes `%*` to, make of a line. */
function readAsCmd(line: string): string[] {
  const expanded = line.slice(1, -1).replace(/%cd:~,%|%(?!%)[^%]+%/g, (name) => name === "%cd:~,%" ? "" : "EXPANDED");
  assert.doesNotMatch(expanded.replace(/"[^"]*"/g, ""), /["&|<>^()!,;=%]/, "cmd would act on what is outside quotes");
  return (expanded.match(/(?:"[^"]*")+|[^ "]+/g) ?? []).map((word) =>
    word[0] === '"' ? word.slice(1, -1).replace(/(\\*)\1(?:"(")|$)/g, "$1$2") : word
  );
}

Deno.test("whatever an argument holds, a batch file gets it as it is, and cmd runs no part of it", () => {
  const argument = fc.string({ unit: fc.constantFrom(...'aé "\\%&|<>^!();,=\t'.split(""), "%OS%") });
  fc.assert(
    fc.property(fc.array(argument, { maxLength: 4 }), (args) => {
      const command = throughCmd({ path: r`C:\a b\100%.cmd`, args, env: [], cwd: "C:\\" });
      assert.deepEqual(readAsCmd(command.args.at(-1)!), [r`C:\a b\100%.cmd`, ...args]);
    }),
    SEEDED,
  );
});

Deno.test("what cannot be escaped for cmd is refused", () => {
  assert.throws(() => started('^npm "a\\ncalc"'), /cannot be passed safely to npm.cmd[^]*line break/);
  assert.throws(() => started(`^echo 'a"&calc'`), /double quote/);
  assert.deepEqual(started('^git "a\\nb"')[0].args, ["a\nb"]);
});

Deno.test("the sandbox sees one file behind all its names, and refuses devices and strange shares", () => {
  const { disk } = memoryPlatform({ files: { "data/Long Secret.txt": "", "C:/private/key": "" } });
  disk.symlink(r`C:\private`, r`C:\work\data\Long Junction`);
  const checked = (path: string, followLink = true) => resolveLinks(disk, plainName(path), followLink);
  const secret = r`C:\work\data\Long Secret.txt`;
  const aliases = [
    secret.toUpperCase(),
    r`c:/work/data/LONGSE~1.TXT`,
    `${secret}. .`,
    `${secret}::$DATA`,
    `${secret}:other`,
  ];
  aliases.push(`\\\\?\\${secret}`, `//./${secret}`, r`C:\work\data::$INDEX_ALLOCATION\Long Secret.txt`);
  aliases.push(r`C:\work\data\Long Junction\..\Long Secret.txt`);
  for (const alias of aliases) assert.deepEqual([checked(alias), checked(alias, false)], [secret, secret], alias);
  assert.equal(checked(r`C:\work\DATA\LONGJU~1\new`), r`C:\private\new`);
  assert.equal(checked(r`C:\work\DATA\LONGJU~1`, false), r`C:\work\data\Long Junction`);

  const devices = [r`C:\work\con`, r`C:\work\COM1.txt`, r`\\.\pipe\x`, r`\\.\C:`, r`\\?\GLOBALROOT\Device\x`];
  for (const path of [...devices, r`\\?\C:\work.\x`, r`C:\work \x`, r`\\?\C:\work\..\x`]) {
    assert.throws(() => plainName(path), { code: "nuts::sandbox::denied" }, path);
  }
  assert.ok(isOnStrangeShare(plainName(r`\\?\UNC\localhost\C$\private`), ["", r`C:\work`, r`\\files\team`]));
  assert.ok(!isOnStrangeShare(r`\\FILES\Team\x`, [r`\\files\team\docs`]));

  const rules = mapRules(() => ({ allow: [r`C:\work`, "MY_*"], deny: [r`C:\work\.env`, "MY_KEY"] }));
  const paths = [r`c:\WORK\a`, r`C:\work\.ENV`, r`C:\workshop`];
  assert.deepEqual(paths.map((path) => allows({ rules }, "write", path)), [true, false, false]);
  assert.deepEqual(["my_name", "My_Key"].map((name) => allows({ rules }, "env", name)), [true, false]);
});

Deno.test("joining many parts at once gives what joining them one by one gives", () => {
  const parts = fc.array(
    fc.constantFrom("", "a", "bc/", "d\\", ".", "C:", "c:x", "D:\\", "\\", "/e", "\\\\host\\share"),
  );
  fc.assert(fc.property(parts, (each) => joinPaths(each) === each.reduce(joinPath, "")), SEEDED);
});
