import { relativePath } from "../../engine/host/expand_glob.ts";
import { globMatcher } from "../../engine/lib/globs/mod.ts";
import { escapeRegex, type Regex, regexOf } from "../../engine/lib/regex/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  checkInterrupt,
  incompatibleParameters,
  incorrectValue,
  ListStream,
  missingParameter,
  type Range,
  Rec,
  type Span,
  utf8Length,
} from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { currentIndex } from "../../engine/filesystem/mod.ts";

type Context = readonly [before: number, after: number];

export default command({
  name: "idx search",
  summary: "Find the lines that match, in the text of the files in the index.",
  details: "Case matters only if a pattern has a capital letter. Beside another pattern, one such as `tests/*` or " +
    "`*.nu` chooses the files to search.",
  searchTerms: ["grep", "text", "content"],
  io: [["nothing", "list<record>"]],
  rest: { pattern: ["string", "Text to look for. A line may hold any of them."] },
  flags: {
    regex: ["switch", "Take the patterns as regular expressions.", "r"],
    fuzzy: ["switch", "Allow a few other characters between a pattern's own.", "f"],
    limit: ["int", "The most lines to give.", "l"],
    context: ["oneof<range, int>", "Also give the lines around each: `2` on both sides, or `-1..3`.", "c"],
  },
  examples: [
    {
      about: "Find where a word is used",
      code: "[one two] | save a.txt; idx init .; idx search two | select relative_path line_number",
      gives: "[[relative_path line_number]; [a.txt 2]]",
    },
    {
      about: "Search by regular expression",
      code: "[v1 none] | save a.txt; idx init .; idx search --regex 'v\\d' | length",
      gives: "1",
    },
    {
      about: "Show the lines around each match",
      code: "[one two three] | save a.txt; idx init .; idx search two --context 1",
    },
  ],
  run({ pattern, regex, fuzzy, limit, context }, _, call) {
    if (regex && fuzzy) throw incompatibleParameters("give --regex or --fuzzy, not both", call.spanOf("fuzzy"));
    if (pattern.length === 0) throw missingParameter("a pattern");
    const most = countOf(limit, "limit", call) ?? Infinity;
    const around = context === undefined ? undefined : contextOf(context, call.spanOf("context"));
    const index = currentIndex(call.host);
    const globs = pattern.filter((text, place) => place > 0 && /^\*\.\w+$|^[^\s\\]*(\/\*|\*\/)\S*$/.test(text));
    const filters = globs.map(globMatcher);
    const texts = pattern.filter((text) => !globs.includes(text));
    const source = texts.map((text) =>
      regex ? text : fuzzy ? [...text].map(escapeRegex).join(".{0,2}?") : escapeRegex(text)
    );
    const expression = regexOf(
      `${/\p{Lu}/u.test(texts.join("")) ? "" : "(?i)"}${source.join("|")}`,
      call.spanOf("pattern"),
    );
    const rows = index.scan().files.values()
      .filter((path) => filters.length === 0 || filters.some((matches) => matches(path)))
      .flatMap((path) =>
        matchingLines(relativePath(index.pathOf(path), call.cwd), index.textOf(path), expression, around)
      );
    return new ListStream(rows.take(most));
  },
});

function contextOf(given: Range | bigint, span: Span): Context {
  const [start, end] = typeof given === "bigint" ? [-given, given] : [given.start, given.end && given.lastInt];
  if (typeof start === "bigint" && typeof end === "bigint" && start <= 0n && end >= 0n) {
    return [-Number(start), Number(end)];
  }
  throw incorrectValue("expected a count of lines, or a range around zero such as -1..3", span);
}

/** Columns and offsets count bytes. */
function* matchingLines(path: string, text: string, expression: Regex, around: Context | undefined): Generator<Rec> {
  checkInterrupt();
  const rawLines = text.split(/(?<=\n)/);
  const lines = rawLines.map((line) => line.replace(/\r?\n$/, ""));
  let offset = 0;
  for (const [number, line] of lines.entries()) {
    const spans = expression.matches(line).filter((match) => match[0] !== "").map(({ 0: found, index }) => {
      const start = offset + utf8Length(line.slice(0, index));
      return { start: BigInt(start), end: BigInt(start + utf8Length(found)) };
    });
    if (spans.length > 0) {
      const row = Rec.of({
        relative_path: path,
        line_number: BigInt(number + 1),
        column: spans[0].start - BigInt(offset),
        byte_offset: BigInt(offset),
        line,
        matches: spans.map(Rec.of),
      });
      yield around
        ? row.with("with_context", lines.slice(Math.max(0, number - around[0]), number + around[1] + 1))
        : row;
    }
    offset += utf8Length(rawLines[number]);
  }
}
