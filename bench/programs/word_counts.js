const words = "The quick brown Fox jumps over a lazy Dog and runs far away from Home".split(" ");
const text = Array.from({ length: Number(Deno.args[0] ?? 60_000) }, (_, i) => {
  const n = i + 1;
  const said = [1, 2, 3, 4, 5, 6].map((k) => words[(n * k + k * k) % 15]).join(" ");
  return `  [user${n % 97}] ${n % 24}:${n % 60} ${said}.  `;
}).join("\n");
const entries = text.split("\n").map((line) => {
  const { user, hour, said } = /^\[(?<user>\w+)\] (?<hour>\d+):\d+ (?<said>.*)\.$/.exec(line.trim()).groups;
  return { user, hour: Number(hour), words: said.toLowerCase().split(" ") };
});
const counts = new Map();
for (const entry of entries) {
  if (entry.hour < 6) continue;
  for (const word of entry.words) if (word.length > 2) counts.set(word, (counts.get(word) ?? 0) + 1);
}
const [word, count] = [...counts].sort((a, b) => a[1] - b[1] || (a[0] < b[0] ? -1 : 1)).at(-1);
console.log(`${word} ${count} ${new Set(entries.map(({ user }) => user)).size}`);
