import { filtered, isEmptyValue } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { itemsOf, Rec, type Value } from "../../engine/values/mod.ts";
import { columnNames } from "./_columns.ts";

export default command({
  name: "compact",
  summary: "Drop the nulls from a list or a record, or the rows that lack a value in some columns.",
  searchTerms: ["empty", "remove", "null"],
  io: [["record", "record"], ["list<any>", "list<any>"]],
  rest: { columns: ["any", "The columns in which a row must have a value."] },
  flags: { empty: ["switch", "Also drop empty strings, lists, records and binary data.", "e"] },
  keepsMetadata: true,
  examples: [
    { about: "Drop nulls and blanks", code: "[4 null '' 7] | compact --empty", gives: "[4 7]" },
    {
      about: "Drop the rows without a phone",
      code: "[[name phone]; [ada null] [bo 17]] | compact phone",
      gives: "[[name phone]; [bo 17]]",
    },
    { about: "Drop the nulls of a list", code: "[1 null 2] | compact", gives: "[1, 2]" },
    { about: "Drop the null fields of a record", code: "{name: ada, phone: null} | compact", gives: "{name: ada}" },
  ],
  optimiser: () => ({
    stages: [{ kind: "keeps", mayLead: true, test: { run: (item) => item !== null, takes: ["held"] } }],
  }),
  run({ columns, empty }, input, call) {
    const names = columnNames(columns, call, "columns");
    const isPresent = (value: Value): boolean => empty ? !isEmptyValue(value) : value !== null;
    if (input instanceof Rec) return Rec.from(input.entries().filter(([, value]) => isPresent(value)));
    return filtered(
      itemsOf(input),
      (item) => isPresent(item) && (!(item instanceof Rec) || names.every((name) => isPresent(item.get(name) ?? null))),
    );
  },
});
