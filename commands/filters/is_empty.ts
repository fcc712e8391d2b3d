import { command } from "../../engine/runtime/mod.ts";
import { isEmptyData } from "../../engine/lib/collections/mod.ts";

export default command({
  name: "is-empty",
  summary: "Test whether the input is null, or a string, list, record or binary value with nothing in it.",
  searchTerms: ["blank", "null"],
  io: [["any", "bool"]],
  rest: { rest: ["cell-path", "Test instead whether these columns are null in every row."] },
  rowFlow: "counts",
  isPure: true,
  examples: [
    { about: "An empty list", code: "[] | is-empty", gives: "true" },
    { about: "A column that has a value", code: "[[note]; [null] [late]] | is-empty note", gives: "false" },
    {
      about: "Test texts, records and null",
      code: "['' {} null 0] | each { is-empty }",
      gives: "[true, true, true, false]",
    },
  ],
  optimiser: (quick) => ({ shortcuts: [quick.reading(quick.isEmpty, "plain")], stages: [quick.hasItems(false)] }),
  run: ({ rest }, input) => isEmptyData(input, rest),
});
