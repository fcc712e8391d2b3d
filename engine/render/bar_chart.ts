import { paint, type Style } from "./style.ts";
import { lineWidth, padEnd, padStart } from "./width.ts";
import { truncateText } from "./wrap.ts";

export interface Bar {
  readonly label: string;
  /** Undefined leaves the row without a bar. */
  readonly amount: number | undefined;
  /** The amount as it is written beside the bar. */
  readonly figure: string;
}

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** One line for each bar. Bars grow from an axis at zero: rightwards, or leftwards for negative amounts. */
export function drawBars(bars: readonly Bar[], width: number, style: Style): string {
  const most = (measure: (bar: Bar) => number): number => bars.reduce((top, bar) => Math.max(top, measure(bar)), 0);
  const labelWidth = Math.min(most(({ label }) => lineWidth(label)), Math.floor(width / 3));
  const figureWidth = most(({ figure }) => lineWidth(figure));
  const room = Math.max(1, width - labelWidth - figureWidth - 3);
  const below = most(({ amount = 0 }) => -amount);
  const above = most(({ amount = 0 }) => amount);
  // Halved, so that the span between two huge floats stays finite.
  const columnsFor = (amount: number): number => amount / 2 / (below / 2 + above / 2 || 1) * room;
  const leftRoom = Math.round(columnsFor(below));
  return bars.map(({ label, amount = 0, figure }) => {
    const eighths = Math.min(Math.round(columnsFor(Math.max(0, amount)) * 8), (room - leftRoom) * 8);
    const left = "█".repeat(Math.round(columnsFor(Math.max(0, -amount))));
    const right = "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
    const heading = `${padEnd(truncateText(label, labelWidth, "…"), labelWidth)} ${padStart(figure, figureWidth)}`;
    return `${heading} ${padStart(left && paint(left, style), leftRoom)}│${right && paint(right, style)}`;
  }).join("\n");
}
