// Making text fit a width, by folding it or by cutting it.
import { StyledText } from "./styled_text.ts";
import { charWidth, fittingStart, lineWidth, textWidth } from "./width.ts";

/** Stands for the part of a wide character that there is room for. */
const NO_ROOM = "\ufffd";

/** Folds text that is wider than `width`. With `keepWords`, only a word that is wider than a line is broken. */
export function wrapText(text: string, width: number, keepWords: boolean): string {
  if (textWidth(text) <= width) return text;
  if (width <= 0) return "";
  const styled = new StyledText(text);
  const { plain } = styled;
  const lines: string[] = [];
  let start = 0;
  let used = 0;
  const endLine = (end: number, next: number, filler: string = ""): void => {
    lines.push(styled.slice(start, end) + filler);
    start = next;
    used = 0;
  };
  for (let index = 0; index < plain.length;) {
    const code = plain.codePointAt(index)!;
    const next = index + (code > 0xffff ? 2 : 1);
    const size = code === 10 ? 1 : charWidth(code);
    if (code === 10 && !keepWords) endLine(index, next);
    else if (keepWords && used > 0 && code !== 32 && plain[index - 1] === " " && movesDown(plain, index, used, width)) {
      endLine(index, index);
      continue;
    } else if (used + size <= width) used += size;
    else if (used === 0) endLine(index, next, NO_ROOM);
    else {
      endLine(index, index);
      continue;
    }
    index = next;
  }
  if (start < plain.length || plain.endsWith("\n")) endLine(plain.length, plain.length);
  return lines.join("\n");
}

/** Whether the word at `start` overflows this line but would fit on one of its own. */
function movesDown(text: string, start: number, used: number, width: number): boolean {
  let size = 0;
  for (let index = start; index < text.length && size <= width;) {
    const code = text.codePointAt(index)!;
    if (code === 32) break;
    size += code === 10 ? 1 : charWidth(code);
    index += code > 0xffff ? 2 : 1;
  }
  return size <= width && used + size > width;
}

/** Cuts text that is wider than `width`, and ends it with `suffix`. */
export function truncateText(text: string, width: number, suffix: string): string {
  if (textWidth(text) <= width) return text;
  const room = width - lineWidth(suffix);
  if (room <= 0) return fittingStart(suffix, width);
  const styled = new StyledText(text);
  let end = 0;
  for (const line of styled.plain.split("\n")) {
    const kept = fittingStart(line, room);
    const left = room - lineWidth(kept);
    if (kept !== line || left === 0) {
      return styled.slice(0, end + kept.length) + NO_ROOM.repeat(Math.max(0, left)) + suffix;
    }
    end += line.length + 1;
  }
  return text;
}
