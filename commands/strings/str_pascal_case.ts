import { caseStyle, titleWord } from "./_case_styles.ts";

export default caseStyle({
  name: "str pascal-case",
  summary: "Write a name in PascalCase.",
  examples: [{ about: "Make a type's name", code: "'order_line' | str pascal-case", gives: "'OrderLine'" }],
  joiner: "",
  word: titleWord,
});
