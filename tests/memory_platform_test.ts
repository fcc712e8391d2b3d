// The engine on a pretended system. macOS cannot be run here, so its folders and its disk are tested this way.
import assert from "node:assert/strict";
import { runInMemory, valueInMemory } from "./support/in_memory.ts";

Deno.test("files and programs come from the platform, and the real disk is not touched", () => {
  const code = `
    mkdir a/b; 'one' | save a/b/x.txt; 'two' | save --force a/b/x.txt; cp -r a c; mv c d; rm -r a
    'quiet' | ^shout | ^shout | save d/loud.txt
    [(ls **/* | get name) (open d/b/x.txt) (open d/loud.txt) (^shout --fail | complete).exit_code ('/etc' | path exists)]`;
  const result = valueInMemory(code, {
    files: { "/bin/shout": "#!" },
    program: ({ args }, input) => ({ stdout: `${input.toUpperCase()}!`, code: args.length }),
  });
  assert.deepEqual(result, [["d", "d/b", "d/b/x.txt", "d/loud.txt"], "two", "QUIET!!", 1, false]);
});

Deno.test("macOS keeps the config in Application Support, unless XDG_CONFIG_HOME says otherwise", () => {
  const support = "/Users/me/Library/Application Support/nushell";
  const code = "[$nu.config-path $nu.data-dir $nu.cache-dir $nu.vendor-autoload-dirs.0 $nu.os-info.name]";
  assert.deepEqual(valueInMemory(code, { os: "macos" }), [
    `${support}/config.nu`,
    support,
    "/Users/me/Library/Caches/nushell",
    "/Library/Application Support/nushell/vendor/autoload",
    "macos",
  ]);
  const files = { [`${support}/config.nu`]: "$env.FROM = 'support'", "/xdg/nushell/config.nu": "$env.FROM = 'xdg'" };
  const args = ["-l", "-c", "$env.FROM"];
  assert.equal(runInMemory({ os: "macos", files, args }).stdout, "support\n");
  assert.equal(runInMemory({ os: "macos", files, args, variables: { XDG_CONFIG_HOME: "/xdg" } }).stdout, "xdg\n");
});

Deno.test("macOS has its own trash", () => {
  const files = { "old.txt": "x", "/Users/me/.Trash/other": "" };
  const code = "rm --trash old.txt; ls ~/.Trash --short-names | get name";
  assert.deepEqual(valueInMemory(code, { os: "macos", files }), ["old.txt", "other"]);
});

Deno.test("on a disk that ignores case, no command takes two spellings of one file for two files", () => {
  const files = { "Notes.txt": "kept", "Dir/inner.txt": "inner" };
  const after = (code: string) =>
    valueInMemory(`let failed = try { ${code}; false } catch { true }; [$failed (ls **/*).name (open notes.txt)]`, {
      ignoresCase: true,
      files,
    });
  const same = ["Dir", "Dir/inner.txt", "Notes.txt"];
  assert.deepEqual(after("cp Notes.txt NOTES.TXT"), [false, same, "kept"]);
  assert.deepEqual(after("cp -r Dir DIR/copy"), [true, same, "kept"]);
  assert.deepEqual(after("mv Dir DIR/deeper"), [true, same, "kept"]);
  assert.deepEqual(after("'new' | save notes.TXT"), [true, same, "kept"]);
  assert.deepEqual(after("open NOTES.txt | str upcase | save --force notes.txt"), [false, same, "KEPT"]);
  assert.deepEqual(after("mv Notes.txt notes.txt"), [false, ["Dir", "Dir/inner.txt", "notes.txt"], "kept"]);
  assert.deepEqual(after("mv Dir dir"), [false, ["Notes.txt", "dir", "dir/inner.txt"], "kept"]);
  assert.deepEqual(after("cp -r Dir dir"), [true, same, "kept"]);
});

Deno.test("on a disk that ignores case, a module is one module under any spelling", () => {
  const files = { "a.nu": "use B.nu", "b.nu": "use A.NU" };
  assert.match(runInMemory({ ignoresCase: true, files, args: ["-n", "a.nu"] }).stderr, /circular_import/);
});
