import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "extern",
  summary: "Describe a program's arguments, for checking and completion.",
  io: [["nothing", "nothing"]],
  required: {
    def_name: ["string", "The program's name, with any subcommand."],
    params: ["external-signature", "Its parameters."],
  },
  isKeyword: true,
  examples: [{ about: "Check calls of a program", code: "extern basename [path: string]; basename a/b", gives: '"b"' }],
});
