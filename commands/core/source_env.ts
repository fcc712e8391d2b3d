import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "source-env",
  summary: "Run a file's code, keeping only its changes to the environment.",
  io: [["any", "any"]],
  required: { filename: ["oneof<string, nothing>", "The file, or null for none."] },
  isKeyword: true,
  examples: [{ about: "Load nothing", code: "source-env null", gives: "null" }],
});
