import { usesColour } from "../../engine/render/colour.ts";
import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "config use-colors",
  summary: "Say whether output has colour.",
  details: '`$env.config.use_ansi_coloring` decides. If it is "auto", the first of these that applies does:\n' +
    "FORCE_COLOR, NO_COLOR, CLICOLOR, a TERM of `dumb`, and whether standard output is a terminal.",
  io: [["nothing", "bool"]],
  examples: [{ about: "Force colour on", code: "with-env {FORCE_COLOR: 1} { config use-colors }", gives: "true" }],
  run: (_args, _input, call) => usesColour(call.env, call.host),
});
