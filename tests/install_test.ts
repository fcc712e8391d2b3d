// The README's first job runs from each way to install.
import assert from "node:assert/strict";
import { orMissing } from "../engine/host/real_path.ts";
import { returningExports, scriptText } from "../scripts/build/script_text.ts";
import { currentVersion } from "../scripts/build/versions.ts";
import { NUTS, Scratch, testUnless } from "./support/nuts.ts";

const ROOT = decodeURIComponent(new URL("../", import.meta.url).pathname);
const DENO = Deno.execPath();
const TABLE = /^╭[^]*?╯$/m.exec(Deno.readTextFileSync(`${ROOT}README.md`))![0];

async function run(program: string, args: string[], cwd: string, env?: Record<string, string>) {
  const { stdout, stderr, success } = await new Deno.Command(program, { args, cwd, env, clearEnv: env !== undefined })
    .output();
  return { success, text: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

async function succeed(program: string, args: string[], cwd: string) {
  const { success, text } = await run(program, args, cwd);
  assert.ok(success, text);
}

async function assertMainJobRuns(launcher: string, scratch: Scratch, env: Record<string, string>) {
  await succeed("cp", ["-R", `${ROOT}docs/examples/.`, scratch.work], ROOT);
  for (const name of ["deno.json", "package.json"]) Deno.writeTextFileSync(`${scratch.work}/${name}`, "not JSON");
  assert.equal((await run(launcher, ["--allow-read=data", "report.nu", "west"], scratch.work, env)).text, `${TABLE}\n`);
  const nosy = await run(launcher, ["--allow-read=data", "-c", "open weekly.nu"], scratch.work, env);
  assert.match(nosy.text, /nuts::sandbox::denied[^]*--allow-read=/);
  const nested = await run(
    launcher,
    ["-c", "^$nu.current-exe -c 'use std/assert; assert true; 1 + 1'"],
    scratch.work,
    env,
  );
  assert.equal(nested.text, "2\n");
  // `ps` shows the first name, and tmux the second.
  const names = "^ps -o comm=,args= -p $nu.pid | split row -r ' +' | first 2 | path basename | to nuon";
  assert.equal((await run(launcher, ["-c", names], scratch.work, env)).text, "[nuts, nuts]\n");
}

function withDenoOnPath(scratch: Scratch) {
  Deno.symlinkSync(DENO, `${scratch.root}/bin/deno`);
  return { ...scratch.env, PATH: `${scratch.root}/bin:/usr/bin:/bin` };
}

Deno.test("`task install` needs no deno on PATH and no earlier cache", async () => {
  using scratch = new Scratch();
  await assertMainJobRuns(NUTS, scratch, { PATH: "/usr/bin:/bin", HOME: `${scratch.root}/home` });
});

Deno.test("`task install --as-nu` answers to `nu`, and leaves another's file of that name alone", async () => {
  using scratch = new Scratch();
  const install = () => run(DENO, ["task", "--quiet", "install", "--as-nu", "--root", scratch.root], ROOT);
  const nu = `${scratch.root}/bin/nu`;
  Deno.mkdirSync(`${scratch.root}/bin`);
  Deno.writeTextFileSync(nu, "theirs");
  const refused = await install();
  assert.ok(!refused.success);
  assert.match(refused.text, /bin\/nu is not Nutshell's/);
  assert.equal(Deno.readTextFileSync(nu), "theirs");

  Deno.removeSync(nu);
  for (const _ of ["first", "upgrade"]) assert.ok((await install()).success);
  Deno.writeTextFileSync(`${scratch.work}/name`, "#!/usr/bin/env nu\n^ps -o comm= -p $nu.pid", { mode: 0o755 });
  const env = { ...scratch.env, PATH: `${scratch.root}/bin:/usr/bin:/bin` };
  assert.equal((await run(`${scratch.work}/name`, [], scratch.work, env)).text, "nuts\n");
});

let building: Promise<void> | undefined;
const build = () => building ??= succeed(DENO, ["task", "build"], ROOT);

const NODE = Deno.env.get("PATH")!.split(":").map((folder) => `${folder}/node`).find((path) =>
  !path.includes("node_compat_bin") && orMissing(() => Deno.statSync(path))
);

testUnless(!NODE && "it needs Node and npm", "npm's package brings Deno, and has the API with its types", async () => {
  using scratch = new Scratch();
  await build();
  const install = ["install", "-g", "--prefer-offline", "--ignore-scripts", "--prefix", scratch.root];
  await succeed("npm", [...install, `${ROOT}dist/nutshell-npm.tgz`], scratch.root);
  await succeed("cp", ["-R", `${ROOT}docs/examples/.`, scratch.work], ROOT);
  Deno.symlinkSync(NODE!, `${scratch.root}/bin/node`);
  const report = () =>
    run(`${scratch.root}/bin/nuts`, ["--allow-read=data", "report.nu", "west"], scratch.work, {
      ...scratch.env,
      PATH: `${scratch.root}/bin`,
    });
  assert.equal((await report()).text, `${TABLE}\n`);
  // The package's own script puts a launcher in place that does without Node.
  await succeed("npm", ["rebuild", "-g", "--prefix", scratch.root, "@nutshell/nuts"], scratch.root);
  Deno.removeSync(`${scratch.root}/bin/node`);
  assert.equal((await report()).text, `${TABLE}\n`);

  const program = `import { Shell } from "@nutshell/nuts";
    // @ts-expect-error The options are typed.
    const wrong = () => Shell.create({ cwd: 1 });
    await using shell = await Shell.create();
    console.log(await shell.nu\`"ty" + "ped"\`, typeof wrong);`;
  Deno.writeTextFileSync(`${scratch.root}/lib/main.ts`, program);
  Deno.writeTextFileSync(
    `${scratch.root}/lib/package.json`,
    '{"dependencies": {"@nutshell/nuts": "*"}, "type": "module"}',
  );
  const typed = await run(DENO, ["run", "-A", "--check", "--quiet", "main.ts"], `${scratch.root}/lib`);
  assert.equal(typed.text, "typed function\n");
});

Deno.test("the built package installs with `deno install`", async () => {
  using scratch = new Scratch();
  await build();
  await succeed("tar", ["-xzf", `${ROOT}dist/nutshell.tgz`], scratch.root);
  await succeed(DENO, ["install", "-g", "-A", "--root", scratch.root, "-n", "nuts", "nutshell/mod.js"], scratch.root);
  await assertMainJobRuns(`${scratch.root}/bin/nuts`, scratch, withDenoOnPath(scratch));
});

Deno.test("a clone installs with `deno install`", async () => {
  using scratch = new Scratch();
  await succeed(DENO, ["install", "-g", "-A", "--root", scratch.root, "-n", "nuts", "mod.ts"], ROOT);
  const [launcher, env] = [`${scratch.root}/bin/nuts`, withDenoOnPath(scratch)];
  await assertMainJobRuns(launcher, scratch, env);
  // This command needs a library, which only deno.json names.
  assert.equal((await run(launcher, ["-c", "'a = 1' | from toml | get a"], scratch.work, env)).text, "1\n");
});

Deno.test("installed without permissions, it says how to install it", async () => {
  using scratch = new Scratch();
  await succeed(DENO, ["install", "-g", "--root", scratch.root, "-n", "nuts", "mod.ts"], ROOT);
  const { success, text } = await run(`${scratch.root}/bin/nuts`, ["-c", "1"], scratch.work, withDenoOnPath(scratch));
  assert.ok(!success);
  assert.match(text, /^Nutshell needs all of Deno's permissions[^]*deno task install/);
});

Deno.test("after an upgrade, no code of the old version runs from the cache", async () => {
  using scratch = new Scratch();
  const main = `import { compileScript } from "${ROOT}scripts/build/run_script.ts";
    console.log(compileScript("part.js")().version);`;
  Deno.writeTextFileSync(`${scratch.work}/main.js`, main);
  for (const version of ["old", "new"]) {
    const module = `var v = "${version}"; /*${" ".repeat(20_000)}*/;export{v as version};`;
    Deno.writeTextFileSync(`${scratch.work}/part.js`, scriptText("part.js", "", returningExports(module)));
    assert.equal((await run(DENO, ["run", "-A", "--no-config", "main.js"], scratch.work)).text, `${version}\n`);
  }
});

// Every start pays for the core, and one careless import can draw a library into it.
Deno.test("the built core stays small, and parsing a call loads none of its command's code", async () => {
  using scratch = new Scratch();
  await succeed(DENO, ["task", "install", "--root", scratch.root], ROOT);
  const launcher = `${scratch.root}/bin/nuts`;
  const parts = `${currentVersion(`${scratch.root}/lib/nutshell`)}/parts`;
  assert.ok(Deno.statSync(`${parts}/core.js`).size < 220_000);
  Deno.removeSync(`${parts}/commands.filesystem.ls.js`);
  const parsed = await run(launcher, ["-n", "-c", "def unused [] { ls --all }; 7"], scratch.work, scratch.env);
  assert.equal(parsed.text, "7\n");
  const faulty = await run(launcher, ["-n", "-c", "def unused [] { ls --none }"], scratch.work, scratch.env);
  assert.match(faulty.text, /unknown_flag/);
});
