// What can be done to a stretch of the buffer. Edit commands, vi and helix are all built from these.
import type { LineBuffer } from "./line_buffer.ts";
import { isInclusive, type Motion, targetOf } from "./motions.ts";
import { type Extent, graphemesOf, lineEnd, lineStart, nextGrapheme, previousGrapheme } from "./text_units.ts";

/** `change` cuts, but leaves an empty line in the place of whole lines; `erase` spares the kill ring. */
export type Operator = "cut" | "change" | "copy" | "erase";

export function move(buffer: LineBuffer, motion: Motion, select: boolean = false): void {
  const target = targetOf(buffer.text, buffer.cursor, motion, buffer.isBlockCursor);
  if (target !== undefined) buffer.moveTo(target, select);
}

/** The stretch from the cursor to where `count` motions lead. */
export function sweep(
  { text, cursor, isBlockCursor }: LineBuffer,
  motion: Motion,
  count: number = 1,
): Extent | undefined {
  let target: number | undefined = cursor;
  for (let left = count; left > 0 && target !== undefined; left--) {
    // Only the last step stops short, or a search would find the same character again.
    target = targetOf(
      text,
      target,
      motion.by === "find" && left > 1 ? { ...motion, before: false } : motion,
      isBlockCursor,
    );
  }
  if (target === undefined) return undefined;
  if (target < cursor) return [target, cursor];
  return [cursor, isInclusive(motion, isBlockCursor) ? nextGrapheme(text, target) : target];
}

export function operate(
  buffer: LineBuffer,
  operator: Operator,
  extent: Extent | undefined,
  isLines: boolean = false,
): void {
  if (!extent) return;
  const { text } = buffer;
  let [start, end] = isLines ? [lineStart(text, extent[0]), lineEnd(text, extent[1])] : extent;
  if (operator !== "erase") buffer.kills.push({ text: text.slice(start, end), isLines });
  if (operator === "copy") return;
  if (isLines && operator !== "change") {
    if (end < text.length) end++;
    else if (start > 0) start--;
  }
  buffer.replace([start, end], "");
  if (isLines) buffer.moveTo(lineStart(buffer.text, start));
}

/** Pastes the newest kill at `offset` or, if it is whole lines, above or below the cursor's line. */
export function paste(buffer: LineBuffer, offset: number, isAfter: boolean, count: number = 1): void {
  const kill = buffer.kills.newest;
  if (!kill) return;
  if (!kill.isLines) return buffer.replace([offset, offset], kill.text.repeat(count));
  const edge = (isAfter ? lineEnd : lineStart)(buffer.text, buffer.cursor);
  buffer.replace([edge, edge], (isAfter ? `\n${kill.text}` : `${kill.text}\n`).repeat(count));
  if (!isAfter) buffer.moveTo(edge);
}

/** Pastes before or after the selection, and selects what was pasted. */
export function pasteBesideSelection(buffer: LineBuffer, isAfter: boolean, count: number = 1): void {
  const edge = buffer.selection?.[isAfter ? 1 : 0] ?? buffer.cursor;
  paste(buffer, edge, isAfter, count);
  if (buffer.kills.newest?.isLines === false) buffer.select([edge, buffer.cursor]);
}

export function transform(buffer: LineBuffer, extent: Extent | undefined, change: (text: string) => string): void {
  if (extent) buffer.replace(extent, change(buffer.text.slice(...extent)));
}

/** Changes the selected text, which stays selected. */
export function transformSelection(buffer: LineBuffer, change: (text: string) => string): void {
  const { selection } = buffer;
  transform(buffer, selection, change);
  if (selection) buffer.select([selection[0], buffer.cursor]);
}

export function openLine(buffer: LineBuffer, isBelow: boolean): void {
  const edge = (isBelow ? lineEnd : lineStart)(buffer.text, buffer.cursor);
  buffer.replace([edge, edge], "\n");
  if (!isBelow) buffer.moveTo(edge);
}

/** Selects the cursor's line or, if whole lines are selected already, one more. */
export function selectLine(buffer: LineBuffer): void {
  const { text } = buffer;
  const [start, end] = buffer.selection ?? [buffer.cursor, buffer.cursor];
  const isWhole = start === lineStart(text, start) && end > start && text[end - 1] === "\n";
  const last = isWhole ? end : Math.max(start, previousGrapheme(text, end));
  buffer.select([lineStart(text, start), Math.min(lineEnd(text, last) + 1, text.length)]);
}

export function switchCase(text: string): string {
  return Array.from(text, (letter) => letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase())
    .join("");
}

/** The text with `character` in the place of each grapheme but the line breaks. */
export function overwritten(text: string, character: string): string {
  return graphemesOf(text).map((grapheme) => grapheme === "\n" ? grapheme : character).join("");
}
