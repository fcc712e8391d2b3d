import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "view files",
  summary: "List the code that has been parsed, with the offsets of each piece.",
  io: [["nothing", "table<filename: string, start: int, end: int, size: int>"]],
  examples: [{ about: "Check that the latest is not empty", code: "(view files | last).size > 0", gives: "true" }],
  run: (_args, _input, call) =>
    call.engine.program.files.map(({ name, start, bytes: { length } }) =>
      Rec.of({ filename: name, start: BigInt(start), end: BigInt(start + length), size: BigInt(length) })
    ),
});
