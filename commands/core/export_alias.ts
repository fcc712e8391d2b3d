import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export alias",
  summary: "Give a command, with some of its arguments, another name, and export it from its module.",
  io: [["nothing", "nothing"]],
  required: { name: ["string", "The new name."], initial_value: ['"=" expression', "The command that it stands for."] },
  isKeyword: true,
  examples: [{
    about: "Shorten a call",
    code: "module shed { export alias top = first 2 }; use shed *; [5 6 7] | top",
    gives: "[5 6]",
  }],
});
