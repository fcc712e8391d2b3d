import { caseStyle } from "./_case_styles.ts";

export default caseStyle({
  name: "str screaming-snake-case",
  summary: "Write a name in SCREAMING_SNAKE_CASE.",
  examples: [{ about: "Name a variable", code: "'log-level' | str screaming-snake-case", gives: "'LOG_LEVEL'" }],
  joiner: "_",
  word: (word) => word.toUpperCase(),
});
