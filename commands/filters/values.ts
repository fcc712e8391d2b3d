import { baseOf, streamOf } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { asRow, cellsByColumn, collect, isList, ListStream, Rec } from "../../engine/values/mod.ts";

export default command({
  name: "values",
  summary: "List the values of a record, or the values in each column of a table.",
  io: [["record", "list<any>"], ["table", "list<any>"]],
  keepsMetadata: true,
  looseInput: true,
  rowFlow: "lists fields",
  examples: [
    { about: "The values of a record", code: "{host: db, port: 5432} | values", gives: "[db 5432]" },
    { about: "One list for each column", code: "[[x y]; [1 2] [3 4]] | values", gives: "[[1 3] [2 4]]" },
    { about: "Add up a record's values", code: "{oak: 3, elm: 4} | values | math sum", gives: "7" },
  ],
  optimiser: () => ({
    shortcuts: [{
      run: (input: unknown) => input instanceof Rec ? input.values.slice() : undefined,
      streams: "always",
    }],
  }),
  run(_, input) {
    const data = baseOf(input);
    if (!isList(data) && !(data instanceof ListStream)) return streamOf(asRow(collect(data)).values.slice());
    return streamOf([...cellsByColumn(data).values()]);
  },
});
