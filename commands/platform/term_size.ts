import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

export default command({
  name: "term size",
  summary: "Give the width and the height of the terminal.",
  details: "Where there is no terminal, they are 80 and 24.",
  io: [["nothing", "record<columns: int, rows: int>"]],
  examples: [{ about: "Draw a line across the screen", code: "'' | fill --character '─' --width (term size).columns" }],
  run(_, __, call) {
    const { columns, rows } = call.host.stdio.size() ?? { columns: 80, rows: 24 };
    return Rec.of({ columns: BigInt(columns), rows: BigInt(rows) });
  },
});
