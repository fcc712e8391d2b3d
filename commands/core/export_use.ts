import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export use",
  summary: "Import from a module, and export the same again.",
  details:
    "With no members, commands come under the module's name and constants as one record. The module's `export-env` runs.",
  io: [["nothing", "nothing"]],
  required: { module: ["string", "A module, or the path of one."] },
  rest: { members: ["any", "A name, a list of names, or `*`; submodules may come first."] },
  isKeyword: true,
  examples: [{
    about: "Import one command",
    code: 'module tools { export def saw [] { "cut" } }; module shed { export use tools saw }; use shed *; saw',
    gives: '"cut"',
  }],
});
