import { textChange } from "./_builders.ts";

export default textChange({
  name: "str lowercase",
  summary: "Put text in lower case.",
  searchTerms: ["downcase", "small"],
  examples: [{ about: "Convert a column", code: "[[tag]; [NEW]] | str lowercase tag", gives: "[[tag]; [new]]" }],
  change: (text) => text.toLowerCase(),
});
