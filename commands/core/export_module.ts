import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export module",
  summary: "Define a module, in place or from a file, and export it from its module.",
  io: [["nothing", "nothing"]],
  required: { module: ["string", "Its name, or the path of its file or folder."] },
  optional: { block: ["block", "Its definitions."] },
  isKeyword: true,
  examples: [{
    about: "Group commands",
    code: 'module shed { export module tools { export def saw [] { "cut" } } }; use shed *; tools saw',
    gives: '"cut"',
  }],
});
