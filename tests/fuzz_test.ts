import assert from "node:assert/strict";
import { fuzz } from "../scripts/fuzz.ts";
import { TARGETS } from "../scripts/fuzz/targets.ts";

const SEED = 1;
const RUNS = 400;

for (const name of Object.keys(TARGETS)) {
  Deno.test(`mutated input shows no fault in: ${name}`, () => {
    assert.deepEqual(fuzz(name, SEED, (runs) => runs < RUNS), { runs: RUNS, findings: [] });
  });
}
