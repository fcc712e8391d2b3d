import { pollInterrupt } from "../../engine/base/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  collect,
  isSequence,
  numberedColumns,
  Rec,
  rowMaker,
  Shape,
  shellError,
  withMetadata,
} from "../../engine/values/mod.ts";
import { countOf, sliceBounds } from "../_counts.ts";
import { boxCutter, cutAtSpaces, widthCutter, withoutBorders } from "../../engine/render/table/mod.ts";
import { asText } from "./_text.ts";

const UNPARSED = Shape.of(["data"]);

export default command({
  name: "detect columns",
  summary: "Make a table of text that is laid out in columns.",
  details: "A line that does not have one word for each header is kept whole, under `data`. A table passes unchanged.",
  searchTerms: ["split", "tabular"],
  io: [["string", "table"], ["table", "table"]],
  flags: {
    skip: ["int", "How many lines to drop first.", "s"],
    "no-headers": ["switch", "Number the columns, and take the first line as data.", "n"],
    "ignore-box-chars": ["switch", "Drop the borders of a drawn table.", "i"],
    "combine-columns": ["range", "Columns to join into one.", "c"],
    guess: ["switch", "Find the columns by their places, so that cells may hold spaces or be empty."],
  },
  isConst: true,
  examples: [
    { about: "Read a listing", code: `"tool qty\\nsaw  2" | detect columns`, gives: "[[tool qty]; [saw '2']]" },
    {
      about: "Allow spaces in cells",
      code: `"tool      qty\\nhack saw  2" | detect columns --guess`,
      gives: "[[tool qty]; ['hack saw' '2']]",
    },
    {
      about: "Read rows that have no header",
      code: '"saw 2\\naxe 5" | detect columns --no-headers',
      gives: '[["column0", "column1"]; [saw, "2"], [axe, "5"]]',
    },
    {
      about: "Skip a title",
      code: '"Shed\\ntool qty\\nsaw  2" | detect columns --skip 1',
      gives: '[[tool, qty]; [saw, "2"]]',
    },
    {
      about: "Join columns that belong together",
      code: '"1 Jul 9 saw" | detect columns --no-headers --combine-columns 1..2',
      gives: '[["column0", "column1", "column3"]; ["1", "Jul 9", saw]]',
    },
    {
      about: "Read a table that was drawn with borders",
      code: '"│ tool │ qty │\\n│ saw  │ 2   │" | detect columns --ignore-box-chars',
      gives: '[[tool, qty]; [saw, "2"]]',
    },
  ],
  run({ skip, noHeaders, ignoreBoxChars, combineColumns, guess }, input, call) {
    if (isSequence(input)) return withMetadata(input, call.metadata);
    const all = asText(collect(input)).split(/\r?\n/);
    if (all.at(-1) === "") all.pop();
    let lines = all.slice(countOf(skip, "skip", call));
    if (ignoreBoxChars) lines = withoutBorders(lines);
    if (guess) lines = lines.filter((line) => line.trim() !== "");
    if (lines.length === 0) return null;

    const cut = guess ? widthCutter(lines) : ignoreBoxChars ? boxCutter(lines[0]) : cutAtSpaces;
    const header = cut(lines[0]);
    const names = noHeaders ? numberedColumns(header.length) : header;
    checkDistinct(names);
    const body = noHeaders ? lines : lines.slice(1);
    const unparsed = (line: string): Rec => new Rec(UNPARSED, [line]);
    if (lines.length > 1 && cut(lines[1]).length !== names.length) return lines.map(unparsed);

    const [start, end] = combineColumns ? sliceBounds(combineColumns, names.length) : [0, 0];
    const makeRow = rowMaker(names.toSpliced(start + 1, end - start - 1));
    return body.map((line) => {
      pollInterrupt();
      const cells = cut(line);
      if (cells.length !== names.length) return unparsed(line);
      return makeRow(end > start ? cells.toSpliced(start, end - start, cells.slice(start, end).join(" ")) : cells);
    });
  },
});

function checkDistinct(names: readonly string[]): void {
  if (new Set(names).size === names.length) return;
  throw shellError("failed_to_detect_columns", "The columns cannot be told apart.", {
    label: `the header has '${names.find((name, index) => names.indexOf(name) < index)}' twice`,
    help: "Number them with --no-headers.",
  });
}
