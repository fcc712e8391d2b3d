import { RESET } from "../render/style.ts";
import { Canvas } from "./canvas.ts";
import type { EditorSetup, Prompt } from "./editor_setup.ts";

export type PromptLook = Pick<EditorSetup, "dress" | "isRightPromptOnLastLine">;

/** The two prompts, with whatever `drawLine` puts between them. */
export function drawPrompt(
  prompt: Prompt,
  indicator: string,
  look: PromptLook,
  columns: number,
  drawLine: (canvas: Canvas) => void,
): Canvas {
  const { dress = (_, text) => text } = look;
  const canvas = new Canvas(columns).write(dress("left", prompt.left)).write(dress("indicator", indicator) + RESET);
  const rightRow = look.isRightPromptOnLastLine ? canvas.rows.length - 1 : 0;
  drawLine(canvas);
  canvas.alignRight(rightRow, dress("right", prompt.right.split("\n")[0]));
  return canvas;
}
