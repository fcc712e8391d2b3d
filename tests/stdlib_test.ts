// The standard library's tests are Nu files, which `run-tests` runs.
import assert from "node:assert/strict";
import { nu, nuts } from "./support/nuts.ts";

async function passes(folder: string, flags: string) {
  const path = new URL(folder, import.meta.url).pathname;
  const { status, stderr } = await nuts(["-n", "-c", `run-tests --path '${path}' ${flags}`]);
  assert.equal(status, 0, stderr);
}

Deno.test("the standard library's tests pass", () => passes("stdlib", ""));
Deno.test("the standard library's examples give what they say", () => passes("../stdlib", "--examples"));

Deno.test("all of it can be imported in a sandbox that grants nothing", async () => {
  const { stdout, stderr } = await nuts(["--sandbox", "-c", "use std; use std *; use std-rfc *; 'imported'"]);
  assert.equal(stdout, "imported\n", stderr);
});

Deno.test("every body parses, though an import puts that off", async () => {
  const folder = new URL("../stdlib", import.meta.url).pathname;
  assert.equal(await nu(`^$nu.current-exe -n --check ...(glob '${folder}/**/*.nu') | complete | get stderr`), "");
});

Deno.test("a body that was put off is there on any thread, by any route", async () => {
  const code = `use std/formats *; use std/iter
    "1\n2" | save a.jsonl
    nu-check --as-module b.nu | print
    [0] | par-each { open a.jsonl | iter intersperse 0 } | to nuon | print
    view source "iter scan" | str contains generate | print
    iter scan --help | lines | first`;
  assert.equal(
    await nu(code, { files: { "b.nu": "use std/iter\ndef f [] { iter intersperse 1 }" } }),
    "true\n[[1, 0, 2]]\ntrue\nFold a list as \`reduce\` does, and give every step.",
  );
});
