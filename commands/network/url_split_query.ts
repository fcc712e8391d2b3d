import { command } from "../../engine/runtime/mod.ts";
import { collect } from "../../engine/values/mod.ts";
import { asText } from "../strings/_text.ts";
import { queryTable } from "../../engine/lib/formats/http/mod.ts";

export default command({
  name: "url split-query",
  summary: "Read a URL's query as a table of keys and values.",
  searchTerms: ["form", "parameters", "convert"],
  io: [["string", "table<key: string, value: string>"]],
  examples: [
    {
      about: "Read two parameters",
      code: "'q=red+wine&page=2' | url split-query",
      gives: "[[key value]; [q 'red wine'] [page '2']]",
    },
    { about: "A key may come twice", code: "'tag=dry&tag=old' | url split-query | get value", gives: "[dry, old]" },
  ],
  run: (_, input) => queryTable(asText(collect(input))),
});
