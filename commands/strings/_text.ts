// What the commands that work on strings share.
import { CELL_IO, mapCells } from "../../engine/lib/collections/mod.ts";
import type { Command } from "../../engine/runtime/mod.ts";
import { type CellPath, type Data, type Value, wrongItem } from "../../engine/values/mod.ts";

/** The pipeline types of a command that turns each string into an `output`. */
export function textIo(output: string): Command["io"] {
  return [["string", output], ["list<string>", `list<${output}>`], ...CELL_IO];
}

export function asText(value: Value): string {
  if (typeof value === "string") return value;
  throw wrongItem("string", value);
}

/** `mapCells`, for cells that must be strings. */
export function mapText(input: Data, paths: readonly CellPath[], change: (text: string) => Value): Data {
  if (typeof input === "string" && paths.length === 0) return change(input);
  return mapCells(input, paths, (cell) => change(asText(cell)));
}
