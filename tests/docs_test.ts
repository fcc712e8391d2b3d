// The manual is true: its code runs, its generated pages are current, and its links lead somewhere.
import assert from "node:assert/strict";
import { REFERENCE_FOLDER, referencePages } from "../scripts/command_reference.ts";
import { nu, nuts, Scratch } from "./support/nuts.ts";

const ROOT = new URL("../", import.meta.url);
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...[...Deno.readDirSync(new URL("docs", ROOT))].map(({ name }) => `docs/${name}`),
]
  .filter((path) => path.endsWith(".md"));
const textOf = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

for (const page of pages) {
  const blocks = [...textOf(page).matchAll(/^```nu\n([^]*?)^```/gm)].map((match) => match[1]).filter((code) =>
    /^# =>/m.test(code)
  );
  blocks.forEach((code, index) => {
    Deno.test(`${page}: example ${index + 1} prints what it says`, async () => {
      assert.equal(await nu(code), [...code.matchAll(/^# => ?(.*)$/gm)].map((match) => match[1]).join("\n"));
    });
  });
}

Deno.test("every link in the manual leads to a file", () => {
  for (const page of pages) {
    for (const [, target] of textOf(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)) {
      assert.doesNotThrow(() => Deno.statSync(new URL(target, new URL(page, ROOT))), `${page} links to ${target}`);
    }
  }
});

Deno.test("the command reference is current; if not, run `deno task docs`", () => {
  for (const [name, text] of referencePages()) {
    assert.ok(Deno.readTextFileSync(new URL(name, REFERENCE_FOLDER)) === text, name);
  }
});

function copyOfExamples(): Scratch {
  const scratch = new Scratch();
  new Deno.Command("cp", { args: ["-R", `${decodeURIComponent(ROOT.pathname)}docs/examples/.`, scratch.work] })
    .outputSync();
  return scratch;
}

Deno.test("weekly.nu writes its report under the grants that it names", async () => {
  using scratch = copyOfExamples();
  const cwd = scratch.work;
  await nu("git init --quiet ..; git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m Open", {
    cwd,
  });
  const refused = await nuts(["--allow-read=.", "--allow-write=out", "weekly.nu"], { cwd });
  assert.match(refused.stderr, /--allow-run=git/);
  const reading = (folder: string) =>
    nuts([`--allow-read=${folder}`, "--allow-write=out", "--allow-run=git", "weekly.nu"], { cwd });
  assert.match((await reading(".")).stderr, /Can git read the repository/);
  const { stdout, stderr } = await reading("..");
  assert.equal(stdout + stderr, "Wrote out/report.md, on 3 products.\n");
  const report = Deno.readTextFileSync(`${cwd}/out/report.md`);
  for (
    const line of [
      /kettle +\| 15 +\| 12 +\| 3 ahead/,
      /- stool: 1 of 2 visits failed; the slowest took 1sec 204ms/,
      /^- Open$/m,
    ]
  ) {
    assert.match(report, line);
  }
});

Deno.test("the inventory module passes its tests, and run-tests leads to a fault in it", async () => {
  using scratch = copyOfExamples();
  const cwd = `${scratch.work}/inventory`;
  assert.equal(
    await nu("run-tests --examples --returns table | get result | to nuon", { cwd }),
    "[pass, pass, pass, pass]",
  );
  Deno.writeTextFileSync(
    `${cwd}/mod.nu`,
    Deno.readTextFileSync(`${cwd}/mod.nu`).replace("qty - $count", "qty + $count"),
  );
  const { stderr, status } = await nuts(["-c", "run-tests"], { cwd });
  assert.equal(status, 1);
  assert.match(stderr, /test_inventory\.nu:12/);
});
