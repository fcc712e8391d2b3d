import { caseStyle, titleWord } from "./_case_styles.ts";

export default caseStyle({
  name: "str title-case",
  summary: "Write a name in Title Case.",
  examples: [{ about: "Make a heading", code: "'unitPrice' | str title-case", gives: "'Unit Price'" }],
  joiner: " ",
  word: titleWord,
});
