// What the commands that work on strings share.
import type { Command } from "../../engine/runtime/mod.ts";
import { type CellPath, type Data, NuError, type Value, wrongInput } from "../../engine/values/mod.ts";
import { mapCells } from "../_cells.ts";

/** The pipeline types of a command that turns each string into an `output`. */
export function textIo(output: string): Command["io"] {
  return [["string", output], ["list<string>", `list<${output}>`], ["table", "table"], ["record", "record"]];
}

export const CELLS = { rest: ["cell-path", "The cells to work on, where the input is a record or a table."] } as const;

export function asText(value: Value): string {
  if (typeof value === "string") return value;
  throw value instanceof NuError ? value : wrongInput("string", value);
}

/** `mapCells`, for cells that must be strings. */
export function mapText(input: Data, paths: readonly CellPath[], change: (text: string) => Value): Data {
  if (typeof input === "string" && paths.length === 0) return change(input);
  return mapCells(input, paths, (cell) => change(asText(cell)));
}

/** Lower case, with the letters that have several small forms made equal: `ß` is `ss`, and `ς` is `σ`. */
export function foldCase(text: string): string {
  // The dotless i is a letter of its own, though its capital is `I`.
  return text.toLowerCase().replace(/[^\0-\x7fı]/gu, (letter) => letter.toUpperCase().toLowerCase());
}

export function capitalize(text: string): string {
  const width = text.codePointAt(0)! > 0xffff ? 2 : 1;
  return text.slice(0, width).toUpperCase() + text.slice(width);
}
