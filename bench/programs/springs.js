const count = 200;
const weights = Array.from({ length: count }, (_, i) => ({ x: i + i % 5 * 0.1, v: 0, mass: 1 + i % 3 }));
for (let left = Number(Deno.args[0] ?? 15_000); left > 0; left--) {
  for (let i = 1; i <= count - 2; i++) {
    const stretch = weights[i + 1].x - 2 * weights[i].x + weights[i - 1].x;
    weights[i].v += stretch / weights[i].mass * 0.01;
  }
  for (const weight of weights) weight.x += weight.v * 0.01;
}
console.log(Math.floor(weights.reduce((sum, { v }) => sum + Math.abs(v), 0) * 1000));
