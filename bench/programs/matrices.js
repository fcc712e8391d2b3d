function multiply(a, b) {
  const columns = b[0].map((_, j) => b.map((row) => row[j]));
  return a.map((row) => columns.map((column) => row.reduce((sum, cell, k) => sum + cell * column[k], 0)));
}

const start = Array.from(
  { length: 60 },
  (_, i) => Array.from({ length: 60 }, (_, j) => ((i + 1) * (j + 1) % 7 + 1) / 240),
);
let product = start;
for (let left = Number(Deno.args[0] ?? 40); left > 0; left--) product = multiply(product, start);
console.log(Math.round(product.flat().reduce((sum, cell) => sum + cell, 0) * 1000));
