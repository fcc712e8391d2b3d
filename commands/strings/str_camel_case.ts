import { caseStyle, titleWord } from "./_case_styles.ts";

export default caseStyle({
  name: "str camel-case",
  summary: "Write a name in camelCase.",
  examples: [{ about: "Convert a flag's name", code: "'max-line-width' | str camel-case", gives: "'maxLineWidth'" }],
  joiner: "",
  word: (word, index) => index === 0 ? word.toLowerCase() : titleWord(word),
});
