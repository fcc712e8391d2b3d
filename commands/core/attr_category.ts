import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "attr category",
  summary: "File a command under a category.",
  io: [["nothing", "string"]],
  required: { category: ["string", "The category."] },
  isConst: true,
  examples: [{ about: "Set a category", code: "@category garden\ndef sow [] { 1 }\nsow", gives: "1" }],
  run: ({ category }) => category,
});
