import { command } from "../../engine/runtime/mod.ts";
import { encodeUtf8 } from "../../engine/values/mod.ts";
import { mapCells } from "../_cells.ts";
import { percentEncode } from "./_percent.ts";
import { asText, CELLS } from "./_text.ts";

const ALPHANUMERIC = /[a-zA-Z\d]/;
const URL_STRUCTURE = /[a-zA-Z\d/:.]/;

export default command({
  name: "url encode",
  summary: "Percent-encode text or bytes for a URL.",
  searchTerms: ["escape", "percent", "quote"],
  io: [
    ["string", "string"],
    ["binary", "string"],
    ["list<oneof<string, binary>>", "list<string>"],
    ["table", "table"],
    ["record", "record"],
  ],
  rest: CELLS,
  flags: { all: ["switch", "Encode `/`, `:` and `.` too.", "a"] },
  keepsMetadata: true,
  examples: [
    { about: "Encode a path", code: "'docs/año 2.pdf' | url encode", gives: "'docs/a%C3%B1o%202.pdf'" },
    { about: "Encode one part of a path", code: "'a/b' | url encode --all", gives: "'a%2Fb'" },
  ],
  run: ({ rest, all }, input) =>
    mapCells(
      input,
      rest,
      (cell) =>
        percentEncode(cell instanceof Uint8Array ? cell : encodeUtf8(asText(cell)), all ? ALPHANUMERIC : URL_STRUCTURE),
    ),
});
