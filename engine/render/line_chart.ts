// Lines drawn in Braille dots, of which a character holds two across and four down.
import { paint, type Style } from "./style.ts";
import { lineWidth, padStart } from "./width.ts";

export interface Series {
  readonly name: string;
  /** One for each x. Undefined breaks the line. */
  readonly amounts: readonly (number | undefined)[];
  readonly style: Style;
}

export interface Plot {
  readonly xs: readonly number[];
  readonly series: readonly Series[];
  /** What is written under the left and the right end of the x axis. */
  readonly ends: readonly [string, string];
  figure(amount: number): string;
}

const DOT_BITS = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

function extent(numbers: Iterable<number | undefined>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (const number of numbers) {
    if (number !== undefined) [least, most] = [Math.min(least, number), Math.max(most, number)];
  }
  return least > most ? [0, 0] : [least, most];
}

/** Maps the extent to the dots from 0 to `count - 1`. */
function scale([least, most]: readonly [number, number], count: number): (number: number) => number {
  return (number) =>
    Math.round((least === most ? 0.5 : (number / 2 - least / 2) / (most / 2 - least / 2)) * (count - 1));
}

/** `height` is that of the plot alone; the axis, its ends and a legend come under it. */
export function drawLines({ xs, series, ends, figure }: Plot, width: number, height: number): string {
  const [low, high] = extent(series.flatMap(({ amounts }) => amounts));
  const ticks = new Map(
    low < high ? [[height - 1, figure(low)], [0, figure(high)]] : [[(height - 1) >> 1, figure(low)]],
  );
  if (height >= 5 && low < high) ticks.set(height >> 1, figure(high - (high - low) * (height >> 1) / (height - 1)));
  const margin = Math.max(...[...ticks.values()].map(lineWidth));
  const columns = Math.max(1, width - margin - 2);
  const dots = new Uint8Array(columns * height);
  const styles = new Array<Style>(dots.length);
  const across = scale(extent(xs), columns * 2);
  const up = scale([low, high], height * 4);

  for (const { amounts, style } of series) {
    let previous: readonly [number, number] | undefined;
    amounts.forEach((amount, index) => {
      const point = amount === undefined ? undefined : [across(xs[index]), height * 4 - 1 - up(amount)] as const;
      for (const [x, y] of point ? segment(previous ?? point, point) : []) {
        dots[(y >> 2) * columns + (x >> 1)] |= DOT_BITS[x & 1][y & 3];
        styles[(y >> 2) * columns + (x >> 1)] = style;
      }
      previous = point;
    });
  }

  const lines = Array.from({ length: height }, (_, row) => {
    const cells = Array.from(
      dots.subarray(row * columns, (row + 1) * columns),
      (bits, column) => bits === 0 ? " " : paint(String.fromCharCode(0x2800 + bits), styles[row * columns + column]),
    );
    return `${padStart(ticks.get(row) ?? "", margin)} ${ticks.has(row) ? "┤" : "│"}${cells.join("")}`.trimEnd();
  });
  const indent = " ".repeat(margin + 1);
  const lastRoom = columns - lineWidth(ends[0]);
  const last = xs.length > 1 && lineWidth(ends[1]) < lastRoom ? padStart(ends[1], lastRoom) : "";
  lines.push(`${indent}└${"─".repeat(columns)}`, `${indent} ${ends[0]}${last}`);
  if (series.length > 1) {
    lines.push(`${indent} ${series.map(({ name, style }) => paint(`⠒ ${name}`, style)).join("  ")}`);
  }
  return lines.join("\n");
}

function* segment(from: readonly [number, number], to: readonly [number, number]): Generator<[number, number]> {
  const steps = Math.max(1, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
  for (let step = 0; step <= steps; step++) {
    yield [
      Math.round(from[0] + (to[0] - from[0]) * step / steps),
      Math.round(from[1] + (to[1] - from[1]) * step / steps),
    ];
  }
}
