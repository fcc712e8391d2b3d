function moves(board) {
  const gap = board.indexOf(0);
  const sources = [gap % 3 > 0 && gap - 1, gap % 3 < 2 && gap + 1, gap > 2 && gap - 3, gap < 6 && gap + 3];
  return sources.filter((from) => from !== false).map((from) => {
    const moved = board.slice();
    moved[gap] = board[from];
    moved[from] = 0;
    return moved;
  });
}

let level = [[1, 2, 3, 4, 5, 6, 7, 8, 0]];
const seen = new Set(["123456780"]);
let depth = 0;
for (; level.length > 0 && seen.size < Number(Deno.args[0] ?? 100_000); depth++) {
  const next = [];
  for (const board of level) {
    for (const moved of moves(board)) {
      const key = moved.join("");
      if (seen.has(key)) continue;
      seen.add(key);
      next.push(moved);
    }
  }
  level = next;
}
console.log(`${depth} ${seen.size}`);
