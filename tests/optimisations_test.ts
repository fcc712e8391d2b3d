// The compiler's shortcuts change no result. Each property runs code twice: once as it would be optimised, and once
// written so that it cannot be.
import assert from "node:assert/strict";
import fc from "fast-check";
import { nu } from "./support/nuts.ts";

const SAMPLES = { seed: 9, numRuns: 150 };

/** Runs pairs of snippets in one process, and checks that each pair gives one value or one error. */
async function assertAlike(pairs: [string, string][], prelude = "") {
  const outcome = (code: string) => `print (try { do { ${code} } | to nuon } catch { $in.details.code })`;
  const lines = (await nu("source all.nu", { files: { "all.nu": [prelude, ...pairs.flat().map(outcome)].join("\n") } }))
    .split("\n");
  assert.equal(lines.length, pairs.length * 2);
  pairs.forEach(([code], index) => assert.equal(lines[index * 2], lines[index * 2 + 1], code));
}

const key = fc.constantFrom("a", "b", "k3", "k70", "new");
const item = fc.constantFrom(
  "1",
  "[2 3]",
  "{a: 4}",
  "null",
  "$v",
  "(1..2)",
  "($v | length)",
  "($v | get --optional a)",
);
const edits = fc.oneof(
  fc.tuple(fc.constantFrom("insert", "update", "upsert"), fc.oneof(key, fc.constantFrom("0", "2", "a.b", "0.a")), item)
    .map((parts) => `V | ${parts.join(" ")}`),
  item.map((added) => `V | append ${added}`),
  item.map((added) => `V ++ [${added}]`),
  item.map((added) => `[...V ${added}]`),
  fc.tuple(key, item).map(([name, added]) => `V | merge {${name}: ${added}, z: 0}`),
);
const start = fc.constantFrom("[]", "[0]", "{}", "{a: {b: 1}}", "$wide");
const WIDE = "let wide = 1..80 | each {|n| [$'k($n)' $n] } | into record; def same [v] { $v }";

Deno.test("changing a variable in place is never seen through an earlier copy", () => {
  const step = fc.oneof(
    { weight: 4, arbitrary: edits.map((edit) => `try { $v = (${edit}) }`) },
    fc.tuple(fc.oneof(key, fc.constant("0")), item).map(([path, value]) => `try { $v.${path} = ${value}SHARE }`),
    fc.constantFrom("$seen = [$seen $v]", "$seen = [$seen ($v | get $.)]", "$seen = [$seen (try { $v | last })]"),
  );
  const programs = fc.sample(fc.tuple(start, fc.array(step, { minLength: 3, maxLength: 9 })), SAMPLES).map((
    [first, steps],
  ) => `mut v: any = ${first}; mut seen = []; ${steps.join("; ")}; [$v $seen $wide]`);
  const written = (code: string, variable: string, share: string) =>
    code.replaceAll("V", variable).replaceAll("SHARE", share);
  return assertAlike(programs.map((code) => [written(code, "$v", ""), written(code, "(same $v)", "; same $v")]), WIDE);
});

Deno.test("reduce growing its result in place is never seen through an earlier copy", () => {
  const programs = fc.sample(fc.tuple(start, edits), SAMPLES).map(([first, edit]) =>
    `let first = ${first}; let all = [x y z] | reduce --fold $first {|n, v| ${
      edit.replace(" new ", " $n ")
    } }; [$all $first]`
  );
  return assertAlike(programs.map((code) => [code.replace("V", "$v"), code.replace("V", "(same $v)")]), WIDE);
});

Deno.test("the fast way with ints agrees with the general one", () => {
  const edge = fc.constantFrom(0n, 1n, -1n, 2n ** 63n - 1n, -(2n ** 63n), 2n ** 32n, 2n ** 64n);
  const int = fc.oneof(edge, fc.bigInt(-20n, 20n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)).map((n) =>
    `("${n}" | from json)`
  );
  const operand = fc.oneof({ weight: 6, arbitrary: int }, fc.constantFrom("1.5", "null", "2sec"));
  const operator = fc.constantFrom(..."+ - * // mod < <= > >= == != bit-and bit-or bit-xor".split(" "));
  const cases = fc.sample(fc.tuple(operand, operator, operand), { ...SAMPLES, numRuns: 300 });
  // Code at the top level, outside any loop, is compiled the general way.
  const prelude = cases.map(([a, op, b], index) =>
    `let general${index} = try { [${a}].0 ${op} [${b}].0 } catch { $in.details.code }`
  );
  const pairs = cases.map(([a, op, b], index): [string, string] => [
    `try { [${a}].0 ${op} [${b}].0 } catch { $in.details.code }`,
    `$general${index}`,
  ]);
  return assertAlike(pairs, prelude.join("\n"));
});
