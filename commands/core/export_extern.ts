import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export extern",
  summary: "Describe a program's arguments, for checking and completion, and export it from its module.",
  io: [["nothing", "nothing"]],
  required: {
    def_name: ["string", "The program's name, with any subcommand."],
    params: ["external-signature", "Its parameters."],
  },
  isKeyword: true,
  examples: [{
    about: "Check calls of a program",
    code: "module shed { export extern basename [path: string] }; use shed *; basename a/b",
    gives: '"b"',
  }],
});
