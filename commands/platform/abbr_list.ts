import { command } from "../../engine/runtime/mod.ts";
import { compareStrings, Rec } from "../../engine/values/mod.ts";

export default command({
  name: "abbr list",
  summary: "List the abbreviations in `$env.config.abbreviations`.",
  details: "At the prompt, an abbreviation in the place of a command expands when Space or Enter follows it.",
  io: [["nothing", "table"]],
  examples: [{
    about: "Define one, and list it",
    code: "$env.config.abbreviations = {gd: 'git diff'}; abbr list",
    gives: "[[name expansion]; [gd 'git diff']]",
  }],
  run: (_, __, call) =>
    call.config.abbreviations.entries().sort(([a], [b]) => compareStrings(a, b)).map(([name, expansion]) =>
      Rec.of({ name, expansion })
    ),
});
