import { command } from "../../engine/runtime/mod.ts";
import { withMetadata } from "../../engine/values/mod.ts";
import { inputMetadata } from "./_metadata.ts";

export default command({
  name: "metadata access",
  summary: "Run a closure on the input, with the input's metadata as its argument.",
  io: [["any", "any"]],
  required: { closure: ["closure(record)", "What to run."] },
  examples: [{
    about: "Use the data and its type together",
    code: "[1] | to json --raw | metadata access {|facts| [$in $facts.content_type] }",
    gives: '["[1]" "application/json"]',
  }],
  run({ closure }, input, call) {
    const [output, env] = call.runner(closure).streamWithEnv(
      withMetadata(input, call.metadata),
      [inputMetadata(call)],
      call.outputs,
    );
    call.setEnv(env);
    return output;
  },
});
