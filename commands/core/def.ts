import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "def",
  summary: "Define a command.",
  details: "The comments above the definition and beside its parameters become its help.",
  io: [["nothing", "nothing"]],
  required: {
    def_name: ["string", "Its name, which may have several words."],
    params: ["signature", "Its parameters, and its input and output types."],
    block: ["closure()", "Its body."],
  },
  flags: {
    env: ["switch", "Keep its changes to the environment."],
    wrapped: ["switch", "Gather unknown flags in the rest parameter."],
  },
  isKeyword: true,
  examples: [{ about: "Define and call a command", code: "def twice [n: int] { $n * 2 }; twice 4", gives: "8" }, {
    about: "Change the caller's environment",
    code: "def --env mark [] { $env.MARK = 1 }; mark; $env.MARK",
    gives: "1",
  }],
});
