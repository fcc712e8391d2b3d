import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "is-redirected",
  summary: "Say whether the running custom command's result goes anywhere but to the display.",
  details:
    "It is true when the result is piped, stored or sent to a file. `is-terminal` tells whether the display is " +
    "a terminal.",
  searchTerms: ["pipe", "display", "stdout"],
  io: [["nothing", "bool"]],
  examples: [{
    about: "Give data to a pipeline, and words to a person",
    code: "def stock [] { if (is-redirected) { 3 } else { 'three left' } }; stock | $in + 1",
    gives: "4",
  }],
  run(_args, _input, call) {
    const outputs = call.frame.depth > 0 ? call.site.resultOutputs ?? call.outputs : call.outputs;
    return outputs.stdout !== "inherit";
  },
});
