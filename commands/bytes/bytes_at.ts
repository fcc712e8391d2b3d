import { command } from "../../engine/runtime/mod.ts";
import { ByteStream, type Range, shellError, type Span, unsupportedInput } from "../../engine/values/mod.ts";
import { byteRange, withoutContentType } from "../filters/_counts.ts";
import { CELLS } from "../strings/_text.ts";
import { sliceBounds } from "../_counts.ts";
import { bytesIo, mapBytes } from "./_bytes.ts";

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
  ],
  run({ range, rest }, input, call) {
    const span = call.spanOf("range");
    if (range.isFloat) throw unsupportedInput("needs a range of ints", span);
    const output = input instanceof ByteStream
      ? sliceStream(input, range, span)
      : mapBytes(input, rest, (bytes) => bytes.slice(...sliceBounds(range, bytes.length)));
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
