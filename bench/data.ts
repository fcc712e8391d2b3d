// The files that the workloads read. They are the same on every run.
const REGIONS = ["north", "south", "east", "west", "centre", "coast", "hills", "islands"];
const PRODUCTS = 1000;

export function writeTables(folder: string, rows: number): void {
  let seed = 1;
  const below = (limit: number): number => (seed = seed * 48271 % 2147483647) % limit;
  const write = (name: string, lines: readonly string[]): void =>
    Deno.writeTextFileSync(`${folder}/${name}`, `${lines.join("\n")}\n`);

  const sales = Array.from({ length: rows }, (_, id) => ({
    id,
    region: REGIONS[below(REGIONS.length)],
    product: `product${below(PRODUCTS)}`,
    units: 1 + below(40),
    price: below(400) + [0.25, 0.5, 0.75][below(3)],
  }));
  write("sales.csv", [Object.keys(sales[0]).join(), ...sales.map((row) => Object.values(row).join())]);
  write("sales.json", [JSON.stringify(sales)]);
  write(
    "sales.yaml",
    sales.map((row) => `- ${Object.entries(row).map(([key, value]) => `${key}: ${value}`).join("\n  ")}`),
  );
  write("products.csv", ["product,maker", ...Array.from({ length: PRODUCTS }, (_, n) => `product${n},maker${n % 30}`)]);
  write(
    "access.log",
    sales.map(({ product }) => `192.0.2.${below(256)} GET /shop/${product} ${below(10) ? 200 : 404} ${below(90_000)}`),
  );
}

/** Modules for `run-tests`, and a tree of 20,000 files. */
export function writeFolders(folder: string): void {
  Deno.mkdirSync(`${folder}/tests`);
  const tests = Array.from({ length: 20 }, (_, n) => `#[test]\ndef adds-${n} [] { assert equal (${n} + 1) ${n + 1} }`);
  for (let file = 0; file < 10; file++) {
    Deno.writeTextFileSync(`${folder}/tests/sums${file}.nu`, ["use std/assert", ...tests].join("\n"));
  }
  for (let branch = 0; branch < 200; branch++) {
    const path = `${folder}/tree/${branch % 10}/${branch}`;
    Deno.mkdirSync(path, { recursive: true });
    for (let leaf = 0; leaf < 100; leaf++) Deno.writeTextFileSync(`${path}/${leaf}.txt`, "");
  }
}
