// Feeds mutated input to the parsers: `deno task fuzz [--seconds N] [--seed N] [TARGET...]`.
import { parseArgs } from "node:util";
import { decodeUtf8, encodeUtf8 } from "../engine/values/mod.ts";
import { mutate, seededRandom } from "./fuzz/mutate.ts";
import { TARGETS } from "./fuzz/targets.ts";

const MAX_FINDINGS = 5;

export interface Outcome {
  readonly runs: number;
  /** Each distinct fault, with an input that shows it. */
  readonly findings: readonly string[];
}

/** Tries inputs for as long as `goesOn` allows. The same seed gives the same inputs. */
export function fuzz(name: string, seed: number, goesOn: (runs: number, next: Uint8Array) => boolean): Outcome {
  const target = TARGETS[name]();
  const [samples, words] = [target.samples, target.words].map((items) =>
    items.map((item) => typeof item === "string" ? encodeUtf8(item) : item)
  );
  const random = seededRandom(seed);
  const findings = new Map<string, string>();
  let runs = 0;
  for (; findings.size < MAX_FINDINGS; runs++) {
    const input = mutate(samples, words, random);
    if (!goesOn(runs, input)) break;
    try {
      target.check(input, random);
    } catch (thrown) {
      const fault = thrown instanceof Error ? thrown.message : String(thrown);
      const text = decodeUtf8(input);
      findings.set(
        fault,
        `${fault}\n  input: ${text.includes("\ufffd") ? `0x[${input.toHex()}]` : JSON.stringify(text)}`,
      );
    }
  }
  return { runs, findings: [...findings.values()] };
}

if (import.meta.main) {
  const options = { seconds: { type: "string", default: "10" }, seed: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
  const [seconds, seed] = [Number(values.seconds), Number(values.seed ?? Date.now() % 1_000_000)];
  if (!(seconds > 0) || !Number.isInteger(seed) || positionals.some((name) => !Object.hasOwn(TARGETS, name))) {
    console.error(`Usage: deno task fuzz [--seconds N] [--seed N] [${Object.keys(TARGETS).join("|")}]...`);
    Deno.exit(2);
  }
  const current = Deno.makeTempFileSync({ prefix: "nuts-fuzz-" });
  console.log(`Seed ${seed}. If a target hangs, its input is in ${current}.`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
    const end = performance.now() + seconds * 1000;
    const { runs, findings } = fuzz(name, seed, (_, next) => {
      Deno.writeFileSync(current, next);
      return performance.now() < end;
    });
    console.log(`${name}: ${runs} inputs, ${findings.length} faults`);
    for (const finding of findings) console.log(finding);
    if (findings.length > 0) Deno.exitCode = 1;
  }
  Deno.removeSync(current);
}
