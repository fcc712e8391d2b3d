const a = Array.from({ length: Number(Deno.args[0] ?? 2000) }, (_, i) => (i * i + 3 * i) % 11);
const b = Array.from({ length: 2000 }, (_, i) => (i * 7 + Math.floor(i / 5)) % 11);
const table = Array.from({ length: a.length + 1 }, () => new Array(b.length + 1).fill(0));
for (let i = 1; i <= a.length; i++) {
  for (let j = 1; j <= b.length; j++) {
    table[i][j] = a[i - 1] === b[j - 1] ? table[i - 1][j - 1] + 1 : Math.max(table[i - 1][j], table[i][j - 1]);
  }
}
console.log(table.at(-1).at(-1));
