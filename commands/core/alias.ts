import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "alias",
  summary: "Give a command, with some of its arguments, another name.",
  io: [["nothing", "nothing"]],
  required: { name: ["string", "The new name."], initial_value: ['"=" expression', "The command that it stands for."] },
  isKeyword: true,
  examples: [{ about: "Shorten a call", code: "alias top = first 2; [5 6 7] | top", gives: "[5 6]" }],
});
