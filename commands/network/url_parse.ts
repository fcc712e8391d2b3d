import { CELL_IO, CELLS, mapCells } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { collect, describeData, Rec, unsupportedInput, type Value } from "../../engine/values/mod.ts";
import { queryTable } from "../../engine/lib/formats/http/mod.ts";

export default command({
  name: "url parse",
  summary: "Take a URL apart.",
  searchTerms: ["scheme", "host", "port", "path", "query", "fragment"],
  io: [["string", "record"], ...CELL_IO],
  rest: CELLS,
  flags: { base: ["string", "The URL that a relative one starts from.", "b"] },
  examples: [
    {
      about: "Pick some parts",
      code: "'https://example.org:8443/a?b=c' | url parse | select host port query",
      gives: "{host: example.org, port: '8443', query: 'b=c'}",
    },
    {
      about: "Resolve a link",
      code: "'../c' | url parse --base 'https://example.org/a/b/' | get path",
      gives: "'/a/c'",
    },
    {
      about: "Read the parameters",
      code: "'https://example.org/?q=tea&page=2' | url parse | get params",
      gives: '[[key, value]; [q, tea], [page, "2"]]',
    },
    {
      about: "Parse one column",
      code: "[[link]; ['https://example.org/a']] | url parse link | get link.host",
      gives: '["example.org"]',
    },
  ],
  run: ({ rest, base }, input) =>
    rest.length > 0 ? mapCells(input, rest, (cell) => partsOf(cell, base)) : partsOf(collect(input), base),
});

function partsOf(text: Value, base: string | undefined): Rec {
  if (typeof text !== "string") throw unsupportedInput(`needs a URL, but got ${describeData(text)}`);
  const url = URL.parse(text, base);
  if (!url) throw unsupportedInput(`'${text}' is not a whole URL, such as https://example.org/page`);
  const query = url.search.slice(1);
  return Rec.of({
    scheme: url.protocol.slice(0, -1),
    username: url.username,
    password: url.password,
    host: url.hostname,
    port: url.port,
    path: url.pathname,
    query,
    fragment: url.hash.slice(1),
    params: queryTable(query),
  });
}
