import assert from "node:assert/strict";
import { fuzz } from "../scripts/fuzz.ts";
import { TARGETS } from "../scripts/fuzz/targets.ts";
import { nuts } from "./support/nuts.ts";

const SEED = 1;
const RUNS = 400;

for (const name of Object.keys(TARGETS)) {
  Deno.test(`mutated input shows no fault in: ${name}`, () => {
    assert.deepEqual(fuzz(name, SEED, (runs) => runs < RUNS), { runs: RUNS, findings: [] });
  });
}

Deno.test("a mistake deep inside words of several possible shapes is still reported", async () => {
  const nestings = [["ls a(", "let", ")"], ["touch {|x| ", "1", "}"], ["touch {a: (", "1", ")}"]];
  for (const [open, core, close] of nestings) {
    const { status, stderr } = await nuts(["-n", "-c", open.repeat(60) + core + close.repeat(60)]);
    assert.equal(status, 1);
    assert.match(stderr, /nu::parser::/);
  }
});
