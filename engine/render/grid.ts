import { lineWidth } from "./width.ts";

/** The items in columns, read downwards, on as few lines as fit; undefined if one item alone is too wide. */
export function drawGrid(items: readonly string[], width: number, separator: string): string | undefined {
  const sizes = items.map(lineWidth);
  if (sizes.some((size) => size > width)) return undefined;
  const gap = lineWidth(separator);
  const totalOf = (lines: number): number => columnWidths(sizes, lines).reduce((sum, size) => sum + size + gap, -gap);
  let lines = Math.ceil(items.length / widestThatFit(sizes, width, gap));
  while (lines > 1 && totalOf(lines - 1) < width) lines--;
  const widths = columnWidths(sizes, lines);
  return Array.from({ length: lines }, (_, line) => {
    const cells = widths.map((columnWidth, column) => {
      const index = column * lines + line;
      if (index >= items.length) return "";
      return column + 1 < widths.length
        ? items[index] + " ".repeat(columnWidth - sizes[index]) + separator
        : items[index];
    });
    return `${cells.join("")}\n`;
  }).join("");
}

/** How many columns fit even if each holds one of the widest items. */
function widestThatFit(sizes: readonly number[], width: number, gap: number): number {
  let used = -gap;
  const count = sizes.toSorted((a, b) => b - a).findIndex((size) => (used += size + gap) > width);
  return count < 0 ? Math.max(1, sizes.length) : count;
}

function columnWidths(sizes: readonly number[], lines: number): number[] {
  const widths: number[] = [];
  sizes.forEach((size, index) => {
    const column = Math.floor(index / lines);
    widths[column] = Math.max(widths[column] ?? 0, size);
  });
  return widths;
}
