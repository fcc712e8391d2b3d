import { baseOf, isEmptyValue, lookAhead } from "../../engine/lib/collections/mod.ts";
import { type Call, command } from "../../engine/runtime/mod.ts";
import {
  Carrier,
  changerOf,
  Closure,
  type Data,
  describeData,
  type Held,
  isColumnar,
  isSequence,
  ListStream,
  mapItems,
  type Output,
  Rec,
  shellError,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";

export default command({
  name: "default",
  summary: "Put a value in place of null, or of the missing cells of some columns.",
  details: "A closure that is written in place runs at most once, and only if its result is needed.",
  searchTerms: ["fallback", "coalesce", "null"],
  io: [["any", "any"]],
  required: { fallback: ["any", "The value to use, or a closure that gives it."] },
  rest: { columns: ["string", "The columns to fill."] },
  flags: { empty: ["switch", "Also replace empty strings, lists, records and binary data.", "e"] },
  isPure: true,
  examples: [
    { about: "Fall back on a value", code: "{host: db}.port? | default 5432", gives: "5432" },
    { about: "Fill the gaps in a column", code: "[{qty: 3} {}] | default 0 qty", gives: "[[qty]; [3] [0]]" },
    { about: "Work the value out only when needed", code: "'' | default --empty { 6 * 7 }", gives: "42" },
    { about: "Fill the nulls of a list", code: "[1 null] | each { default 0 }", gives: "[1, 0]" },
    {
      about: "Add a field that a record lacks",
      code: "{host: db} | default 5432 port",
      gives: "{host: db, port: 5432}",
    },
  ],
  optimiser: () => ({
    shortcuts: [{
      args: ["fallback"],
      run: (input: Output | Held | undefined, fallback: Held) =>
        input instanceof Carrier || fallback instanceof Closure ? undefined : input ?? fallback,
      takes: ["held", "held"],
      gives: "held",
      streams: "as its input",
    }],
  }),
  run({ fallback, columns, empty }, input, call) {
    const isMissing = (value: Value): boolean => empty ? isEmptyValue(value) : value === null;
    const maker = fallback instanceof Closure && isWrittenInPlace(call) ? call.runner(fallback) : undefined;
    if (columns.length > 0) {
      let made = maker ? undefined : fallback;
      const fill = (): Value => made === undefined ? made = maker!.call(null) : made;
      return withMetadata(fillColumns(baseOf(input), columns, isMissing, fill, !maker), call.metadata);
    }
    if (empty && input instanceof ListStream) {
      const [ahead, whole] = lookAhead(input, 1);
      if (ahead.length > 0) return withMetadata(whole, call.metadata);
    } else if (input instanceof Carrier || !isMissing(input)) return withMetadata(input, call.metadata);
    return maker ? maker.stream(null, [], call.outputs) : fallback;
  },
});

/** A closure that comes from a variable is a value like any other. */
function isWrittenInPlace(call: Call): boolean {
  return call.site.node?.args.find((argument) => argument.kind === "positional")?.value?.kind === "closure";
}

function fillColumns(
  input: Data,
  columns: readonly string[],
  isMissing: (cell: Value) => boolean,
  fill: () => Value,
  isPure: boolean,
): Data {
  if (!isSequence(input) && !(input instanceof Rec)) {
    throw shellError("pipeline_mismatch", "Only a record or a table has columns to fill.", {
      label: `got ${describeData(input)}`,
    });
  }
  const fillCell = (row: Rec, column: string): Rec =>
    isMissing(row.get(column) ?? null) ? row.with(column, fill()) : row;
  const fillRow = (row: Value): Value => row instanceof Rec ? columns.reduce(fillCell, row) : row;
  if (!isPure || !isColumnar(input)) return mapItems(input, fillRow);
  return changerOf(input).changeCells(columns, (cell) => isMissing(cell) ? fill() : cell, fillRow);
}
