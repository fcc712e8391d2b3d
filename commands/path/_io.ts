import type { Command } from "../../engine/runtime/mod.ts";

/** The pipeline types of a command that takes one path or a list of them. */
export function pathIo(output: string, ofList: string = `list<${output}>`): Command["io"] {
  return [["string", output], ["list<string>", ofList]];
}
