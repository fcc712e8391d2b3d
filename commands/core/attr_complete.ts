import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "attr complete",
  summary: "Name the command that completes all of another's arguments.",
  io: [["nothing", "string"]],
  required: { completer: ["string", "A command that takes the words so far, as a list."] },
  isConst: true,
  examples: [{
    about: "Complete from a command",
    code: "def seeds [words] { [pea bean] }\n@complete seeds\ndef sow [...what] { $what }\nsow pea",
    gives: "[pea]",
  }],
  run: ({ completer }) => completer,
});
