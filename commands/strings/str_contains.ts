import { textTest } from "./_builders.ts";

export default textTest({
  name: "str contains",
  summary: "Tell whether a string holds some text.",
  searchTerms: ["substring", "includes", "find", "search"],
  examples: [{ about: "Look in any case", code: "[Oak Elm] | str contains --ignore-case o", gives: "[true false]" }],
  test: (text, part) => text.includes(part),
});
