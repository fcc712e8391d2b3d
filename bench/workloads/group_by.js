const totals = new Map();
for (const line of Deno.readTextFileSync("sales.csv").trim().split("\n").slice(1)) {
  const [, region, , units] = line.split(",");
  totals.set(region, (totals.get(region) ?? 0) + Number(units));
}
console.log([...totals].map(([region, units]) => `${region} ${units}`).sort().join("\n"));
