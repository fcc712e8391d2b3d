import { command } from "../../engine/runtime/mod.ts";
import { listOf, Rec } from "../../engine/values/mod.ts";
import { queryText } from "../../engine/lib/formats/http/mod.ts";

export default command({
  name: "url build-query",
  summary: "Write a record, or a table of keys and values, as a URL's query.",
  searchTerms: ["form", "parameters", "convert"],
  io: [["record", "string"], ["table<key: any, value: any>", "string"]],
  examples: [
    {
      about: "A list repeats its key",
      code: "{q: 'red wine', tag: [dry old]} | url build-query",
      gives: "'q=red+wine&tag=dry&tag=old'",
    },
    {
      about: "Take the pairs from a table",
      code: "[[key value]; [page 2] [sort name]] | url build-query",
      gives: '"page=2&sort=name"',
    },
  ],
  run: (_, input) => queryText(input instanceof Rec ? input : listOf(input)),
});
