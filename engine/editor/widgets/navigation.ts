const STEPS: Readonly<Record<string, number>> = { Up: -1, k: -1, "control+p": -1, Down: 1, j: 1, "control+n": 1 };
const PAGES: Readonly<Record<string, number>> = { PageUp: -1, PageDown: 1 };

/** The row, among `count`, that a key leads to; undefined for a key that is not for moving. */
export function rowAfter(
  chord: string,
  row: number,
  count: number,
  page: number,
  goesRound: boolean = false,
): number | undefined {
  const last = Math.max(0, count - 1);
  if (chord === "Home" || chord === "g") return 0;
  if (chord === "End" || chord === "shift+g") return last;
  if (goesRound && chord in STEPS) return (row + STEPS[chord] + last + 1) % (last + 1);
  const steps = STEPS[chord] ?? PAGES[chord] * page;
  return Number.isNaN(steps) ? undefined : Math.max(0, Math.min(row + steps, last));
}

/** -1 for a key that moves left, 1 for one that moves right, and otherwise 0. */
export function columnStep(chord: string): number {
  return chord === "Left" || chord === "h" ? -1 : chord === "Right" || chord === "l" ? 1 : 0;
}
