import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "export-env",
  summary: "Change the environment of whoever uses this module.",
  io: [["nothing", "nothing"]],
  required: { block: ["block", "What to run."] },
  isKeyword: true,
  examples: [{
    about: "Set a variable on import",
    code: 'module site { export-env { $env.SITE = "north" } }; use site; $env.SITE',
    gives: '"north"',
  }],
});
