import { caseStyle } from "./_case_styles.ts";

export default caseStyle({
  name: "str kebab-case",
  summary: "Write a name in kebab-case.",
  examples: [{ about: "An acronym is one word", code: "'parseHTMLPage' | str kebab-case", gives: "'parse-html-page'" }],
  joiner: "-",
  word: (word) => word.toLowerCase(),
});
