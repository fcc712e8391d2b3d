// The standard library's tests are Nu files, which `run-tests` runs.
import assert from "node:assert/strict";
import { nuts } from "./support/nuts.ts";

async function passes(folder: string, flags: string) {
  const path = new URL(folder, import.meta.url).pathname;
  const { status, stderr } = await nuts(["-n", "-c", `run-tests --path '${path}' ${flags}`]);
  assert.equal(status, 0, stderr);
}

Deno.test("the standard library's tests pass", () => passes("stdlib", ""));
Deno.test("the standard library's examples give what they say", () => passes("../stdlib", "--examples"));
