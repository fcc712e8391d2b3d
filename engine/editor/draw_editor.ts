import { paint, RESET } from "../render/style.ts";
import { lineWidth } from "../render/width.ts";
import { Canvas, type Frame, type Point } from "./canvas.ts";
import type { Prompt } from "./editor_setup.ts";
import type { Size } from "./keys.ts";
import type { LineEditor } from "./line_editor.ts";
import { harmless, restyle, splitStyled } from "./styled_text.ts";
import { lineStart, nextGrapheme } from "./text_units.ts";

const MIN_MENU_ROWS = 3;

/** A `hurried` frame guesses the colours. A `final` one, which stays behind, has only the prompt and the line. */
export type Draft = "usual" | "hurried" | "final";

/** The prompt, the line and whatever is open under it. */
export function drawEditor(editor: LineEditor, prompt: Prompt, size: Size, draft: Draft = "usual"): Frame {
  const isFinal = draft === "final";
  const { buffer, setup } = editor;
  const { menu, search, hint } = isFinal ? {} as Partial<LineEditor> : editor;
  const dress = setup.dress ?? ((_, text) => text);
  const state = editor.mode.keymap === "emacs" ? "emacs" : editor.mode.keymap.endsWith("insert") ? "insert" : "normal";
  const indicator = search ? harmless(search.indicator) : menu?.definition.marker ?? prompt.indicators[state];
  const canvas = new Canvas(size.columns).write(dress("left", prompt.left)).write(
    dress("indicator", indicator) + RESET,
  );
  const rightRow = setup.isRightPromptOnLastLine ? canvas.rows.length - 1 : 0;
  const writeLines = (styled: string): void => {
    for (let rest = styled, end; rest !== ""; rest = end < 0 ? "" : rest.slice(end + 1)) {
      end = rest.indexOf("\n");
      canvas.write(end < 0 ? rest : rest.slice(0, end + 1));
      if (end >= 0) canvas.writeAside(dress("continuation", prompt.continuation));
    }
  };

  if (search) {
    const found = harmless(search.found ?? "");
    const start = found.indexOf(search.term);
    canvas.markCursor();
    writeLines(start < 0 ? found : restyle(found, [start, start + search.term.length], setup.styles?.found ?? ""));
  } else {
    const [before, after] = splitStyled(styledLine(editor, draft), buffer.cursor);
    writeLines(before);
    if (!isFinal) canvas.markCursor(buffer.text.slice(buffer.cursor, nextGrapheme(buffer.text, buffer.cursor)));
    writeLines(after);
    if (hint?.text) writeLines(paint(harmless(hint.text), setup.styles?.hint ?? ""));
  }
  canvas.alignRight(rightRow, dress("right", prompt.right.split("\n")[0]));

  if (menu) {
    const wordStart = Math.max(
      menu.entries[menu.selected]?.start ?? buffer.cursor,
      lineStart(buffer.text, buffer.cursor),
    );
    const wordColumn = canvas.cursor!.column - lineWidth(buffer.text.slice(wordStart, buffer.cursor));
    const room = { columns: size.columns, rows: Math.max(MIN_MENU_ROWS, size.rows - canvas.rows.length) };
    canvas.addLines(menu.layout.draw(menu, room, wordColumn));
  }
  return canvas;
}

/** The place in the text that is drawn at a point, or nearest before it. */
export function offsetAt(editor: LineEditor, prompt: Prompt, size: Size, point: Point): number {
  const { buffer } = editor;
  const { text, cursor } = buffer;
  const offsets = [0];
  while (offsets.at(-1)! < text.length) offsets.push(nextGrapheme(text, offsets.at(-1)!));
  let low = 0;
  for (let high = offsets.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    buffer.cursor = offsets[middle];
    const { row, column } = drawEditor(editor, prompt, size).cursor!;
    if (row < point.row || (row === point.row && column <= point.column)) low = middle;
    else high = middle - 1;
  }
  buffer.cursor = cursor;
  return offsets[low];
}

function styledLine({ buffer, setup }: LineEditor, draft: Draft): string {
  const { cursor, selection } = buffer;
  const text = harmless(buffer.text);
  const styled = (draft === "hurried" ? setup.highlighter?.guess(text) : setup.highlighter?.exact(text, cursor)) ??
    text;
  if (!selection || !setup.styles || draft === "final") return styled;
  const selected = restyle(styled, selection, setup.styles.selection);
  const end = nextGrapheme(text, cursor);
  const isInsideLonger = cursor < selection[1] && selection[1] - selection[0] > end - cursor;
  return isInsideLonger && buffer.isBlockCursor
    ? restyle(selected, [cursor, end], setup.styles.selectionCursor)
    : selected;
}
