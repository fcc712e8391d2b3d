import { CELLS, mapCells } from "../../engine/lib/collections/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  byteRange,
  ByteStream,
  describeData,
  type Range,
  shellError,
  type Span,
  unsupportedInput,
  type Value,
} from "../../engine/values/mod.ts";
import { sliceBounds } from "../_counts.ts";
import { withoutContentType } from "../_metadata.ts";
import { bytesIo } from "./_bytes.ts";

export default command({
  name: "bytes at",
  summary: "Take the bytes in a range of positions.",
  searchTerms: ["slice"],
  io: bytesIo("binary", true),
  required: { range: ["range", "The positions to keep. Negative ones count from the end."] },
  rest: CELLS,
  examples: [
    { about: "Take the first two", code: "0x[0a 0b 0c] | bytes at 0..1", gives: "0x[0a 0b]" },
    { about: "Take the last", code: "0x[0a 0b 0c] | bytes at (-1)..", gives: "0x[0c]" },
    { about: "Leave out the end of the range", code: "0x[0a 0b 0c 0d] | bytes at 1..<3", gives: "0x[0B0C]" },
    {
      about: "Cut one field of a record",
      code: "{id: 3, data: 0x[ca fe 00]} | bytes at ..1 data",
      gives: "{id: 3, data: 0x[CAFE]}",
    },
  ],
  run({ range, rest }, input, call) {
    const span = call.spanOf("range");
    if (range.isFloat) throw unsupportedInput("needs a range of ints", span);
    const slice = (cell: Value): Value => {
      if (cell instanceof Uint8Array) return cell.slice(...sliceBounds(range, cell.length));
      throw unsupportedInput(`needs binary data, but got ${describeData(cell)}`);
    };
    const output = input instanceof ByteStream ? sliceStream(input, range, span) : mapCells(input, rest, slice);
    return withoutContentType(output, call);
  },
});

function sliceStream(stream: ByteStream, range: Range, span: Span): ByteStream {
  if (range.start < 0 || (range.end ?? 0) < 0) {
    throw shellError("relative_range_on_infinite_stream", "The stream's length is not known.", {
      label: "counts from the end",
      span,
      help: "Pipe it through `collect` first.",
    });
  }
  return new ByteStream(byteRange(stream, ...sliceBounds(range, Infinity)), "binary");
}
