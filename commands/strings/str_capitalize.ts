import { textChange } from "./_simple.ts";
import { capitalize } from "./_text.ts";

export default textChange({
  name: "str capitalize",
  summary: "Put the first character in upper case.",
  searchTerms: ["convert", "caps", "upper"],
  examples: [{ about: "Begin a sentence", code: "'élan counts' | str capitalize", gives: "'Élan counts'" }],
  change: capitalize,
});
