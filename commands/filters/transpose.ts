import { streamOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  asRow,
  coerceText,
  columnsOf,
  describeData,
  genericError,
  incompatibleParameters,
  type List,
  listOf,
  numberedColumns,
  pickSlots,
  readsAsText,
  Rec,
  Shape,
  type Value,
} from "../../engine/values/mod.ts";

export default command({
  name: "transpose",
  summary: "Swap rows and columns.",
  details: "The old column names become the first column. A record becomes a table of its keys and values.",
  searchTerms: ["pivot", "entries"],
  io: [["table", "any"], ["record", "table"]],
  rest: { rest: ["string", "Names for the new columns."] },
  flags: {
    "header-row": ["switch", "Take the new column names from the input's first column.", "r"],
    "ignore-titles": ["switch", "Leave out the column of old names.", "i"],
    "as-record": ["switch", "Give a record if the result has one row.", "d"],
    "keep-last": ["switch", "Where --header-row repeats a name, keep the last value, not the first.", "l"],
    "keep-all": ["switch", "Where --header-row repeats a name, keep a list of all the values.", "a"],
  },
  keepsMetadata: true,
  rowFlow: "transposes",
  examples: [
    {
      about: "Make a table of a record",
      code: "{x: 1, y: 2} | transpose key value",
      gives: "[[key value]; [x 1] [y 2]]",
    },
    {
      about: "Make a record of a table",
      code: "[[key value]; [x 1] [y 2]] | transpose --header-row --as-record",
      gives: "{x: 1, y: 2}",
    },
    {
      about: "Swap a table's rows and columns",
      code: "[[x y]; [1 2] [3 4]] | transpose",
      gives: '[["column0", "column1", "column2"]; [x, 1, 3], [y, 2, 4]]',
    },
    {
      about: "Leave out the old column names",
      code: "[[x y]; [1 2]] | transpose --ignore-titles value",
      gives: "[[value]; [1], [2]]",
    },
    {
      about: "Keep the last value of a repeated name",
      code: "[[key value]; [x 1] [x 2]] | transpose --header-row --keep-last",
      gives: "[[x]; [2]]",
    },
    {
      about: "Keep all the values of a repeated name",
      code: "[[key value]; [x 1] [x 2]] | transpose --header-row --keep-all",
      gives: "[[x]; [[1, 2]]]",
    },
  ],
  run({ rest, headerRow, ignoreTitles, asRecord, keepLast, keepAll }, input) {
    if (headerRow && rest.length > 0) throw incompatibleParameters("--header-row names the columns itself");
    if (keepLast && keepAll) throw incompatibleParameters("choose one of --keep-last and --keep-all");
    if ((keepLast || keepAll) && !headerRow) {
      throw incompatibleParameters("--keep-last and --keep-all need --header-row");
    }
    if (input instanceof Rec && rest.length === 2 && rest[0] !== rest[1] && !ignoreTitles && !asRecord) {
      const [shape, { keys, values }] = [Shape.of(rest), input];
      return streamOf(keys.map((key, slot) => new Rec(shape, [key, values[slot]])));
    }
    const rows = listOf(input).map(asRow);
    const titles = columnsOf(rows);
    const hasTitles = !headerRow && !ignoreTitles;
    const names = headerRow
      ? headerNames(rows, titles.shift())
      : numberedColumns(rows.length + Number(hasTitles), rest);
    const places = Map.groupBy(names.keys(), (place) => names[place]);
    const shape = Shape.of([...places.keys()]);
    const settle = (cells: List, slots: number[]): Value =>
      keepAll && slots.length > 1 ? pickSlots(cells, slots) : cells[slots.at(keepLast ? -1 : 0)!];
    const transposed = titles.map((title) => {
      const column = rows.map((row) => row.get(title) ?? null);
      const cells = hasTitles ? column.toSpliced(0, 0, title) : column;
      return new Rec(
        shape,
        places.size === names.length ? cells : Array.from(places.values(), (slots) => settle(cells, slots)),
      );
    });
    return asRecord && transposed.length === 1 ? transposed[0] : streamOf(transposed);
  },
});

function headerNames(rows: readonly Rec[], column: string | undefined): string[] {
  return rows.map((row, index) => {
    const name = column === undefined ? null : row.get(column) ?? null;
    if (readsAsText(name)) return coerceText(name);
    throw genericError("The first column must hold names.", `row ${index} has ${describeData(name)} there`);
  });
}
