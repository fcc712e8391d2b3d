import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "unlet",
  summary: "Delete variables, and free what they hold.",
  io: [["nothing", "nothing"]],
  rest: { rest: ["any", "The variables, each with its `$`."] },
  examples: [{
    about: "Delete a variable",
    code: 'let big = [1 2]; unlet $big; try { $big } catch { "gone" }',
    gives: '"gone"',
  }],
});
