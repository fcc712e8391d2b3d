// What needs Windows itself, or Wine: `deno task test:windows`. The rules that are only text are in windows_rules_test.ts.
import assert from "node:assert/strict";
import { EMULATOR, IS_WINDOWS, nu, NUTS, nuts, Scratch, testUnless } from "./support/nuts.ts";

const r = String.raw;
const ELSEWHERE = !IS_WINDOWS && "it needs Windows; run `deno task test:windows`";
const test = (name: string, fn: () => Promise<void>) => testUnless(ELSEWHERE, name, fn);
const valueOf = async (code: string, options?: Parameters<typeof nu>[1]) =>
  JSON.parse(await nu(`do {\n${code}\n} | to json`, options));
const example = (path: string) => Deno.readTextFileSync(new URL(`../docs/examples/${path}`, import.meta.url));

test("the installed nuts.cmd passes on arguments and the status, and the doctor finds no fault", async () => {
  using scratch = new Scratch({ "echo.nu": "def main [...words] { print ($words | to json -r); exit 42 }" });
  const run = (...args: string[]) =>
    new Deno.Command("cmd", { args: ["/c", NUTS, ...args], cwd: scratch.work, env: scratch.env }).output();
  const { code, stdout } = await run("echo.nu", "a b", "c");
  assert.deepEqual([code, new TextDecoder().decode(stdout)], [42, '["a b","c"]\n']);
  const report = new TextDecoder().decode((await run("--doctor")).stdout);
  assert.match(report, /host +portable[^]*confined programs +not here[^]*All that should work here does/);
});

test("files: either slash, any case, safe writes, and a history", async () => {
  const code = r`
    mkdir a/b; 'one' | save a\b\Note.txt; 'two' | save --force A/B/note.TXT; cp -r a c; mv c d; rm -r a
    try { cp d/b/Note.txt D/B/NOTE.TXT }
    [x y] | history import; let kept = history | get command; history --clear
    [(ls **\* | get name) (open d\b\note.txt) $kept (history | length)]`;
  const names = ["d", r`d\b`, r`d\b\Note.txt`];
  assert.deepEqual(await valueOf(code), [names, "two", ["x", "y"], 0]);
});

test("NUL takes output and gives none, in a sandbox too, and a forbidden name is called that", async () => {
  const uses = r`use std; 'x' | save -f NUL; 'x' o> nul; 'x' | save -a (std null-device); 'x' o> '\\.\NUL'`;
  const code = `${uses}; ^cmd /c 'echo x& echo y>&2' o+e> (std null-device)
    [(open --raw NUL | is-empty) (ls | length) (try { 'x' | save 'a?b' } catch { $in.details.code })]`;
  assert.deepEqual(await valueOf(code), [true, 0, "nu::shell::io::invalid_filename"]);
  const { status, stderr } = await nuts(["--sandbox", "-c", uses]);
  assert.equal(status, 0, stderr);
});

testUnless(
  ELSEWHERE || (EMULATOR && "Wine ignores a rename that changes only case"),
  "a folder is renamed to another case",
  async () => {
    assert.deepEqual(await valueOf("mkdir docs/inner; mv docs Docs; ls **/* | get name"), ["Docs", r`Docs\inner`]);
  },
);

test("a permission set is looked for up to the drive's root", async () => {
  const args = ["--permission-set=mine", "-c", "open data/in/a.txt"];
  assert.match((await nuts(args)).stderr, /deno\.json/);
  const config = JSON.stringify({ permissions: { mine: { read: [r`work\data\in`] } } });
  assert.equal((await nuts(args, { files: { "../deno.json": config, "data/in/a.txt": "a" } })).stdout, "a");
});

test("a pipeline of two programs, their streams, and their status", async () => {
  const code = `
    let both = ^cmd /c 'echo out& echo err>&2& exit 3' | complete
    ^cmd /c 'echo filed' o> out.txt
    [(^cmd /c 'echo pear& echo plum' | ^findstr plum) ("a\r\nb\r\n" | ^findstr b) $both (open out.txt | lines)
     (^$nu.current-exe -c '1.. | to text' | lines | first 2)]`;
  const both = { stdout: "out\r\n", stderr: "err\r\n", exit_code: 3 };
  assert.deepEqual(await valueOf(code), ["plum", "b", both, ["filed"], ["1", "2"]]);
});

test("arguments reach a program exactly as written, also through a batch file", async () => {
  const words = ["", "a b", 'say "hi"', "end\\", "a b\\", '\\"', "%OS%", "a&ver", '"&ver', "^!()<>|", "é"];
  const files = {
    "words.json": JSON.stringify(words),
    "show.js": "console.log(JSON.stringify(Deno.args))",
    "show.cmd": `@"${Deno.execPath()}" run show.js %*\r\n`,
  };
  const code = `[(^r#'${Deno.execPath()}'# run show.js ...(open words.json)) (^./show ...(open words.json))]
    | each { from json } | append (try { ^./show "a\nver" } catch { 'refused' }) | append (^echo a&ver)`;
  assert.deepEqual(await valueOf(code, { files }), [words, words, "refused", '"a&ver"']);
});

test("threads, jobs with programs, SQLite, and deep recursion", async () => {
  const code = `
    def down [n] { if $n == 0 { 0 } else { 1 + (down ($n - 1)) } }
    $env.config.recursion_limit = 10_000_000
    job spawn { ^cmd /c 'echo job' | job send 0 }
    [[n]; [3]] | into sqlite x.db
    [(job recv) (1..4 | par-each --keep-order { $in * 2 }) (open x.db | query db 'select n from main')
     (try { down 5_000_000 } catch { 'too deep' }) ([1 2] | par-each { try { down 5_000_000 } catch { 'too deep' } })]`;
  assert.deepEqual(await valueOf(code), ["job", [2, 4, 6, 8], [{ n: 3 }], "too deep", ["too deep", "too deep"]]);
});

test("HTTP", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => Response.json({ got: await request.text() }),
  );
  assert.deepEqual(await valueOf(`http post http://127.0.0.1:${server.addr.port} ping`), { got: "ping" });
});

test("a module's tests pass under run-tests, with CRLF in its files", async () => {
  const files = Object.fromEntries(
    ["inventory/mod.nu", "inventory/test_inventory.nu"].map((path) => [path, example(path).replaceAll("\n", "\r\n")]),
  );
  const { status, stdout, stderr } = await nuts(["-n", "-c", "run-tests"], { files });
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout + stderr, /[1-9]\d* passed/);
});

test("a plugin answers, also to another thread", async () => {
  const module = new URL("../lib/nutshell/mod.js", `file:///${NUTS}`);
  const files = {
    "twice.js": `import { command, servePlugin } from "${module}";
      const twice = command({ name: "twice", summary: "Double it.", io: [["int", "int"]], run: (_, n) => n * 2n });
      servePlugin([twice], { version: "1.0.0" });`,
    "nu_plugin_twice.cmd": `@"${Deno.execPath()}" run -A --no-config twice.js %*\r\n`,
  };
  const code = "[(2 | twice) ([3 4] | par-each --keep-order { twice })] | to json -r";
  const { stdout, stderr } = await nuts(["-n", "--plugins", "nu_plugin_twice.cmd", "-c", code], { files });
  assert.equal(stdout, "[4,[6,8]]\n", stderr);
});

test("the README's script reads a granted file, and is refused another", async () => {
  const files = { "report.nu": example("report.nu"), "data/sales.csv": example("data/sales.csv"), "secret.txt": "x" };
  const report = await nuts(["--allow-read=data", "report.nu", "west"], { files });
  assert.match(report.stdout, /kettle +│ +245/, report.stderr);
  const nosy = await nuts(["--allow-read=data", "-c", "open secret.txt"], { files });
  assert.match(nosy.stderr, /nuts::sandbox::denied[^]*--allow-read=/);
});

const OUTCOME =
  "def outcome [step] { try { do $step; 'done' } catch { if 'sandbox::denied' in $in.rendered { 'denied' } else { $in.msg } } }";

test("no other name for a denied file gets past the sandbox", async () => {
  const files = { "data/open.txt": "open", "data/long secret.txt": "secret", "outside.txt": "secret" };
  const code = r`${OUTCOME}
    let secret = 'data\long secret.txt'
    let names = [($secret | str upcase) ($secret + '.') ($secret + '::$DATA') ($secret + ':x') 'data\..\outside.txt' 'data\CON'
      ('\\?\' + ($env.PWD | path join $secret)) ('\\.\' + ($env.PWD | path join $secret)) '\\.\pipe\nuts-test']
    [(open DATA/Open.txt) ...($names | each {|name| [(outcome { open $name }) (outcome { 'x' | save -f $name })] } | flatten | uniq)]
    | to json -r`;
  const flags = [
    "--allow-read=data",
    "--allow-write=data",
    r`--deny-read=data\long secret.txt`,
    "--deny-write=data/long secret.txt",
  ];
  const { stdout, stderr } = await nuts([...flags, "-c", code], { files });
  assert.equal(stdout, '["open","denied"]\n', stderr);
});

testUnless(ELSEWHERE || (EMULATOR && "Wine cannot make a junction"), "a junction leads nowhere new", async () => {
  using scratch = new Scratch({ "data/open.txt": "", "private/secret.txt": "secret" });
  Deno.symlinkSync(`${scratch.work}\\private`, `${scratch.work}\\data\\door`, { type: "junction" });
  const { stderr } = await nuts(["--allow-read=data", "-c", "open data/door/secret.txt"], { cwd: scratch.work });
  assert.match(stderr, /nuts::sandbox::denied/);
});

test("a sandbox starts a program only with --trust-programs", async () => {
  const code = "^cmd /c 'echo ran'";
  assert.match((await nuts(["--allow-run=cmd", "-c", code])).stderr, /cannot confine programs[^]*--trust-programs/);
  assert.equal((await nuts(["--allow-run=cmd", "--trust-programs", "-c", code])).stdout, "ran\r\n");
  assert.match((await nuts(["--allow-run=findstr", "--trust-programs", "-c", "^ver"])).stderr, /denied/);
});

test("the language server finds a definition in a module, by the addresses that an editor gives", async () => {
  using scratch = new Scratch({ "lib.nu": "export def greet [] {}\r\n" });
  // VS Code writes the drive in small letters, and escapes its colon.
  const folder = `file:///${
    scratch.work.replaceAll("\\", "/").replace(/^\w:/, (drive) => `${drive[0].toLowerCase()}%3A`)
  }`;
  const textDocument = {
    uri: `${folder}/main.nu`,
    languageId: "nushell",
    version: 1,
    text: "use lib.nu greet\r\ngreet\r\n",
  };
  const stdin = [
    { id: 1, method: "initialize", params: { capabilities: {}, rootUri: folder } },
    { method: "textDocument/didOpen", params: { textDocument } },
    { id: 2, method: "textDocument/definition", params: { textDocument, position: { line: 1, character: 1 } } },
    { id: 3, method: "shutdown" },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message })).map((body) =>
    `Content-Length: ${body.length}\r\n\r\n${body}`
  );
  const { stdout, stderr } = await nuts(["-n", "--lsp"], { cwd: scratch.work, stdin: stdin.join("") });
  assert.match(stdout, /"id":2,"result":.*?"file:\/\/\/\w:\/[^"]*\/work\/lib\.nu"/, stderr);
});
