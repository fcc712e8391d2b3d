import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "overlay hide",
  summary: "Take an overlay away.",
  io: [["nothing", "nothing"]],
  optional: { name: ["string", "The overlay; by default the top one."] },
  flags: {
    "keep-custom": ["switch", "Keep the commands that were added to it.", "k"],
    "keep-env": ["list<string>", "Variables of the environment to keep.", "e"],
  },
  isKeyword: true,
  examples: [{
    about: "Keep one variable",
    code: "overlay new trial; $env.KEPT = 1; overlay hide --keep-env [KEPT]; $env.KEPT",
    gives: "1",
  }],
});
