// Tables in columns give the results, the errors and the warnings that rows give.
import assert from "node:assert/strict";
import { nu, nuts } from "./support/nuts.ts";
import { Dice, randomPipeline, randomTable } from "./support/random_tables.ts";

/** `COLUMNS_SEEDS=100-200` tries other tables. */
const [FIRST_SEED, LAST_SEED] = (Deno.env.get("COLUMNS_SEEDS") ?? "1-9").split("-").map(Number);
const PIPELINES = 25;

const PRELUDE = `
let limit = 5
let small = [[id m t tag]; [301 5 name1 a] [301 6 name2 b] ['402' 7 name3 c] [9999 '' none d] [500 null name1 e]]
def show [code: closure] {
  print "CASE"
  print (try { do $code | to nuon } catch {|error| $error.rendered })
}`;

Deno.test("random pipelines over random tables give the same in columns as in rows", async () => {
  const differences: string[] = [];
  for (let seed = FIRST_SEED; seed <= LAST_SEED; seed++) {
    const dice = new Dice(seed * 7919);
    const isFile = dice.below(2) === 0;
    const { text, isJson } = randomTable(dice, isFile);
    const bytes = isFile ? "open --raw table" : "$text";
    const readers = isJson
      ? ["from json --objects", "from json --objects --strict", "lines | each { from json }"]
      : ["from csv", "from csv", "from csv --flexible"];
    const source = `${bytes} | ${readers[seed % 3]}`;
    const cases = Array.from(
      { length: PIPELINES },
      () => `${dice.below(3) ? source : "$all"} | ${randomPipeline(dice)}`,
    );
    const script = [
      PRELUDE,
      "let text = open --raw table | collect | $in + ''",
      `let all = try { ${source} | collect } catch { ${source} | first 290 }`,
      ...cases.map((code) => `show { ${code} }`),
    ].join("\n");
    const run = (setting: string) =>
      nuts(["-n", "cases.nu"], {
        files: { table: text, "cases.nu": script },
        env: { NUTS_COLUMNS: setting, NUTS_PASSES: seed % 4 === 0 ? "eager" : "" },
      });
    const [rows, columns] = await Promise.all([run("off"), run(dice.pick(["300", "1500", "6000", "20000"]))]);
    const [expected, actual] = [rows, columns].map(({ stdout }) => stdout.split("CASE\n").slice(1));
    assert.equal(expected.length, PIPELINES, `seed ${seed}: ${rows.stderr}`);
    cases.forEach((code, index) => {
      const [wanted, got] = [expected[index], actual[index] ?? columns.stderr];
      if (got === wanted) return;
      const at = Math.max(0, [...Array(wanted.length).keys()].findIndex((place) => wanted[place] !== got[place]) - 100);
      differences.push(`seed ${seed}: ${code}\nrows: ${wanted.substr(at, 250)}\ncolumns: ${got.substr(at, 250)}`);
    });
    const [warned, warnedToo] = [rows, columns].map(({ stderr }) => new Set(stderr.split("Warning: ")));
    for (const warning of warned.symmetricDifference(warnedToo)) {
      differences.push(`seed ${seed}: only ${warned.has(warning) ? "rows" : "columns"} warn:
${warning}`);
    }
  }
  assert.ok(differences.length === 0, differences.join("\n\n"));
});

const ROWS = 60_000;
const SALES = ["id,shop,price", ...Array.from({ length: ROWS }, (_, id) => `${id},shop${id % 7},${id % 100}.5`)].join(
  "\n",
);
const TOTALS = "open sales.csv | where id >= 0 | group-by shop | values | each { get price | math sum } | math sum";

Deno.test("helper threads read blocks, also in a sandbox and on the portable host", async () => {
  for (
    const [flags, host] of [[[], {}], [["--sandbox", "--allow-read=."], {}], [[], { NUTS_HOST: "portable" }]] as const
  ) {
    const code = `$env.NUTS_COLUMNS = 4096; 1..3 | each { ${TOTALS} } | uniq | to nuon`;
    const { stdout, stderr } = await nuts([...flags, "-n", "-c", code], { files: { "sales.csv": SALES }, env: host });
    assert.deepEqual([stdout, stderr], [`[${ROWS * 50}.0]\n`, ""]);
  }
});

Deno.test("a table in a variable is a list like any other", async () => {
  const code = `let t = open sales.csv
    mut copy = $t; $copy.5.price = 0; $copy ++= [{id: -1}]
    [($t | describe) $t.5.price $copy.5.price ($copy | length) ($t.id | last) ($t == ($t | each {|row| $row }))
      ([1] | par-each { $t | length }) ($t.59999 in $t) ([...$t] | length) (match $t { [$a, ..] => $a.id })] | to nuon`;
  assert.equal(
    await nu(code, { files: { "sales.csv": SALES } }),
    '["table<id: int, shop: string, price: float>", 5.5, 0, 60001, 59999, true, [60000], true, 60000, 0]',
  );
});

Deno.test("a loop, and a command that knows no columns, get every row of a stream in columns", async () => {
  const code = `1..50_000 | wrap n | save big.csv
    mut count = 0; for row in (open big.csv) { $count += 1 }
    [$count (open big.csv | compact | length) (open big.csv | enumerate | each { $in.index } | last)] | to nuon`;
  assert.equal(await nu(code), "[50000, 50000, 49999]");
});

Deno.test("an endless table is read no further than it is needed", async () => {
  const code =
    "1.. | each { $'($in),x' } | to text | from csv -n | where column0 mod 50_000 == 0 | get column0 | first 3";
  assert.equal(await nu(`${code} | to nuon`), "[50000, 100000, 150000]");
});

Deno.test("floats of every length are read and written back exactly", async () => {
  const dice = new Dice(5);
  const digits = (count: number) => Array.from({ length: count }, () => dice.below(10)).join("");
  const floats = Array.from(
    { length: 30_000 },
    () => `${dice.below(10 ** dice.below(10))}.${digits(1 + dice.below(20))}`,
  );
  const written = await nu("open floats.csv | to csv -n", { files: { "floats.csv": ["x", ...floats].join("\n") } });
  assert.deepEqual(written.trim().split("\n").map(Number), floats.map(Number));
});
