// `!!`, `!$`, `!3` and `!-2`.

const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|`[^`]*`|\S)+/gs;
const REFERENCE = /(?<=^|\s)!(!|\$|-?\d+)(?=$|[\s/|;)])/g;

/** The last word of a line; a quoted string is one word. */
export function lastWordOf(line: string): string {
  return line.match(WORD)?.at(-1) ?? "";
}

/** The line with its references to `past` filled in. Those inside quotes, and those to no entry, stay. */
export function expandHistory(line: string, past: () => readonly string[]): string {
  if (!line.includes("!")) return line;
  return line.replace(
    WORD,
    (word) =>
      /^["'`]/.test(word) ? word : word.replace(REFERENCE, (reference, target: string) => {
        const entry = past().at(target === "!" || target === "$" ? -1 : Number(target));
        return entry === undefined ? reference : target === "$" ? lastWordOf(entry) : entry;
      }),
  );
}
