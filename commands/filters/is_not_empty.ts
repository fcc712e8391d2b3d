import { command } from "../../engine/runtime/mod.ts";
import { isEmptyData } from "../../engine/lib/collections/mod.ts";

export default command({
  name: "is-not-empty",
  summary: "Test whether the input has something in it: the opposite of `is-empty`.",
  searchTerms: ["present", "null"],
  io: [["any", "bool"]],
  rest: { rest: ["cell-path", "Test instead whether any row has a value in these columns."] },
  rowFlow: "counts",
  isPure: true,
  examples: [
    { about: "A space is something", code: "' ' | is-not-empty", gives: "true" },
    { about: "A column of nulls", code: "[[note]; [null] [null]] | is-not-empty note", gives: "false" },
    { about: "Keep the items that hold something", code: "[[1] [] [2]] | where { is-not-empty }", gives: "[[1], [2]]" },
  ],
  optimiser: (quick) => ({
    shortcuts: [quick.reading(quick.negated(quick.isEmpty), "plain")],
    stages: [quick.hasItems(true)],
  }),
  run: ({ rest }, input) => !isEmptyData(input, rest),
});
