import { command } from "../../engine/runtime/mod.ts";
import { NuError, tryDecodeUtf8 } from "../../engine/values/mod.ts";
import { percentDecode } from "./_percent.ts";
import { CELLS, mapText, textIo } from "./_text.ts";

export default command({
  name: "url decode",
  summary: "Undo the percent-encoding of a URL.",
  searchTerms: ["unescape", "percent", "unquote"],
  io: textIo("string"),
  rest: CELLS,
  flags: { binary: ["switch", "Give bytes, which need not be UTF-8.", "b"] },
  keepsMetadata: true,
  examples: [{ about: "Decode a file's name", code: "'a%C3%B1o%202.pdf' | url decode", gives: "'año 2.pdf'" }],
  run: ({ rest, binary }, input) => mapText(input, rest, binary ? percentDecode : decodeText),
});

function decodeText(encoded: string): string {
  const text = encoded.includes("%") ? tryDecodeUtf8(percentDecode(encoded)) : encoded;
  if (text !== undefined) return text;
  throw new NuError("nu::parser::non_utf8_custom", "The decoded bytes are not UTF-8 text.", {
    label: `from '${encoded}'`,
    help: "--binary gives the bytes.",
  });
}
