import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "attr search-terms",
  summary: "Give words that `help --find` should find a command by.",
  io: [["nothing", "list<string>"]],
  rest: { terms: ["string", "The words."] },
  isConst: true,
  examples: [{ about: "Add search terms", code: "@search-terms seed plant\ndef sow [] { 1 }\nsow", gives: "1" }],
  run: ({ terms }) => terms,
});
