import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "source",
  summary: "Run a file's code here, with its definitions.",
  details: "The file is read before any code runs, so its path must be a constant.",
  io: [["any", "any"]],
  required: { filename: ["oneof<path, nothing>", "The file, or null for none."] },
  isKeyword: true,
  examples: [{ about: "Load nothing", code: "source null", gives: "null" }],
});
