import { caseStyle } from "./_case_styles.ts";

export default caseStyle({
  name: "str snake-case",
  summary: "Write a name in snake_case.",
  examples: [{ about: "Convert one field", code: "{id: 'Due Date'} | str snake-case id", gives: "{id: due_date}" }],
  joiner: "_",
  word: (word) => word.toLowerCase(),
});
