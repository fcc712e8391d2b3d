import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export const",
  summary: "Declare a value that is worked out before the code runs, and export it from its module.",
  io: [["nothing", "nothing"]],
  required: {
    const_name: ["vardecl", "Its name, with a type if wanted."],
    initial_value: ['"=" variable', "An expression of literals, constants and constant commands."],
  },
  isKeyword: true,
  examples: [{
    about: "Name a constant",
    code: "module shed { export const LEGS = 2 * 4 }; use shed *; $LEGS",
    gives: "8",
  }],
});
