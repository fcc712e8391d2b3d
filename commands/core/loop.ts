import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "loop",
  summary: "Run a block until `break` or `return` leaves it.",
  io: [["nothing", "nothing"]],
  required: { block: ["block", "What to run."] },
  isKeyword: true,
  examples: [{
    about: "Double past a limit",
    code: "mut n = 1; loop { if $n > 50 { break }; $n *= 2 }; $n",
    gives: "64",
  }],
});
