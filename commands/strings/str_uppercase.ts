import { textChange } from "./_builders.ts";

export default textChange({
  name: "str uppercase",
  summary: "Put text in upper case.",
  searchTerms: ["upcase", "capitals"],
  examples: [{ about: "A letter may become two", code: "'Maße' | str uppercase", gives: "'MASSE'" }],
  change: (text) => text.toUpperCase(),
});
