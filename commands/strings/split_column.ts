import { command } from "../../engine/runtime/mod.ts";
import { type List, numberedColumns, Rec, rowMaker, Shape, streamItems } from "../../engine/values/mod.ts";
import { itemsToSplit, SPLIT_FLAGS, splitter } from "./_splitting.ts";
import { asText } from "./_text.ts";

const MAX_SHARED_WIDTH = 64;
/** Row makers for numbered columns, by their count. */
const numbered: ((values: List) => Rec)[] = [];

export default command({
  name: "split column",
  summary: "Cut text into the columns of a table, at a separator.",
  searchTerms: ["separate", "divide", "regex", "cut"],
  io: [["string", "table"], ["list<string>", "table"]],
  required: { separator: ["string", "The text between the columns."] },
  rest: { rest: ["string", "The names of the columns. Parts beyond them are dropped."] },
  flags: { "collapse-empty": ["switch", "Drop the parts that are empty.", "c"], ...SPLIT_FLAGS },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Number the columns", code: "'x:y' | split column ':'", gives: "[[column0 column1]; [x y]]" },
    {
      about: "Split once, and name the columns",
      code: "['a=b=c'] | split column --number 2 '=' key value",
      gives: "[[key value]; [a 'b=c']]",
    },
    {
      about: "Drop the empty parts",
      code: "'a  b' | split column --collapse-empty ' ' x y",
      gives: "[[x, y]; [a, b]]",
    },
    {
      about: "Split at a regular expression",
      code: "'a1b22c' | split column --regex '\\d+'",
      gives: '[["column0", "column1", "column2"]; [a, b, c]]',
    },
    {
      about: "Cut at the last separator",
      code: "'a.tar.gz' | split column --number 2 --right '.' stem extension",
      gives: '[[stem, extension]; ["a.tar", gz]]',
    },
  ],
  run(args, input, call) {
    const { rest: names, collapseEmpty } = args;
    const split = splitter(args, call);
    const makers = names.length > 0 ? [] : numbered;
    return streamItems(itemsToSplit(input), (item) => {
      let parts = split(asText(item));
      if (collapseEmpty) parts = parts.filter((part) => part !== "");
      if (names.length > 0 && parts.length > names.length) parts = parts.slice(0, names.length);
      const count = parts.length;
      const make = makers[count] ?? (names.length > 0 ? rowMaker(names.slice(0, count)) : numberedRows(count));
      if (count <= MAX_SHARED_WIDTH || makers !== numbered) makers[count] = make;
      return make(parts);
    });
  },
});

/** Numbered names are distinct, which spares a row of a million columns the search for repeats. */
function numberedRows(count: number): (values: List) => Rec {
  const shape = Shape.of(numberedColumns(count));
  return (values) => new Rec(shape, values);
}
