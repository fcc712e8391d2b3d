import { CELLS } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  decodeUtf8,
  encodeUtf8,
  isAscii,
  type Range,
  shellError,
  type Span,
  utf8Length,
  type Value,
} from "../../engine/values/mod.ts";
import { sliceBounds } from "../_counts.ts";
import { mapText, textIo } from "./_text.ts";
import { checkOneUnit, graphemesOf, UNIT_FLAGS } from "./_units.ts";

export default command({
  name: "str index-of",
  summary: "Find where some text begins in a string, or give -1.",
  searchTerms: ["position", "find", "search"],
  io: textIo("int"),
  required: { string: ["string", "The text to look for."] },
  rest: CELLS,
  flags: {
    ...UNIT_FLAGS,
    range: ["range", "The bytes to search in.", "r"],
    end: ["switch", "Find the last place instead of the first.", "e"],
  },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Find the first dot", code: "'a.tar.gz' | str index-of '.'", gives: "1" },
    { about: "Find the last dot", code: "'a.tar.gz' | str index-of --end '.'", gives: "5" },
    { about: "A part that is absent gives -1", code: "'oak' | str index-of z", gives: "-1" },
    { about: "Search from a position on", code: "'a.tar.gz' | str index-of '.' --range 2..", gives: "5" },
    { about: "Count as a reader would", code: "'né.txt' | str index-of --grapheme-clusters '.'", gives: "2" },
    {
      about: "Search one column",
      code: "[[mail]; ['ada@example.com']] | str index-of '@' mail",
      gives: "[[mail]; [3]]",
    },
  ],
  optimiser: (quick) => {
    const find = (text: string, part: Value): Value | undefined =>
      typeof part === "string" ? offsetOf(text, text.indexOf(part)) : undefined;
    return { shortcuts: [quick.onText(find, ["string"])] };
  },
  run({ string, rest, graphemeClusters, utf8Bytes, range, end }, input, call) {
    checkOneUnit(graphemeClusters, utf8Bytes);
    return mapText(input, rest, (text) => {
      const [start, stop] = range ? unitBounds(text, range, call.spanOf("range")) : [0, text.length];
      const part = text.slice(start, stop);
      const found = end ? part.lastIndexOf(string) : part.indexOf(string);
      if (found < 0) return -1n;
      return graphemeClusters ? BigInt(graphemeAt(text, start + found)) : offsetOf(text, start + found);
    });
  },
});

/** An index into the JavaScript string, or -1, in bytes. */
function offsetOf(text: string, index: number): bigint {
  return index < 0 ? -1n : BigInt(utf8Length(text.slice(0, index)));
}

/** A range of bytes, as indexes into the JavaScript string. */
function unitBounds(text: string, range: Range, span: Span): number[] {
  if (isAscii(text)) return sliceBounds(range, text.length);
  const bytes = encodeUtf8(text);
  return sliceBounds(range, bytes.length).map((offset) => {
    if ((bytes[offset] & 0xc0) !== 0x80) return decodeUtf8(bytes.subarray(0, offset)).length;
    throw shellError("out_of_bounds", "The range cuts a character.", { label: `byte ${offset} is inside one`, span });
  });
}

/** The number of the grapheme that begins at an index; -1 where none does. */
function graphemeAt(text: string, index: number): number {
  let end = 0;
  return graphemesOf(text).findIndex((grapheme) => (end += grapheme.length) - grapheme.length === index);
}
