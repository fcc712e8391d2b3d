const [size, width] = [Number(Deno.args[0] ?? 1500), 24];
const frontier = [{ x: 0, y: 0, cost: 0 }];
const settled = new Map();
let furthest = 0;
while (frontier.length > 0) {
  frontier.sort((a, b) => a.cost - b.cost);
  const here = frontier.shift();
  const key = `${here.x},${here.y}`;
  if (settled.has(key)) continue;
  settled.set(key, furthest = here.cost);
  for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) {
    const [x, y] = [here.x + dx, here.y + dy];
    if (x < 0 || y < 0 || x >= size || y >= width || settled.has(`${x},${y}`)) continue;
    frontier.push({ x, y, cost: here.cost + (x * 7 + y * x) % 9 + 1 });
  }
}
console.log(`${furthest} ${[...settled.values()].reduce((sum, cost) => sum + cost, 0)}`);
