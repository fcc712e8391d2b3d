// A call of `run`, as the shell carries it out.
import { encode } from "../runtime/codec.ts";
import { type Engine, isSilent, Outputs } from "../runtime/mod.ts";
import {
  ByteStream,
  collect,
  concatBytes,
  encodeUtf8,
  NuError,
  type Output,
  type Value,
  withoutAnnotation,
} from "../values/mod.ts";
import type { Captured, CaptureRequest } from "./protocol.ts";
import { exportable, failureOf } from "./results.ts";
import { parsed } from "./template.ts";
import { Allowance, looseText } from "./transcript.ts";

export function evaluate(
  engine: Engine,
  { source, maxOutput, isTimed }: CaptureRequest,
  input: Output | undefined,
): Captured {
  const output = engine.run(parsed(engine, [source]), input, Outputs.INHERIT.value);
  const data = isSilent(output) ? null : withoutAnnotation(output);
  if (!(data instanceof ByteStream)) {
    const value = collect(data);
    engine.running.settle(0);
    return withinLimit(exportable(value), maxOutput);
  }
  // The stream is read here and judged afterwards, so that a program which fails still gives what it wrote.
  const allowance = new Allowance(maxOutput);
  const chunks = gathered(data, allowance, engine);
  const result: Captured = {
    ...streamValue(data, chunks, allowance.isExceeded),
    ...isTimed && data.isProgram && { programOutput: { stdout: concatBytes(chunks) } },
  };
  try {
    engine.running.settle(0);
    return result;
  } catch (thrown) {
    return { ...result, failure: failureOf(thrown, engine) };
  }
}

/** What passes the limit is read and dropped, so that the limit does not change what a program does. */
function gathered(stream: ByteStream, allowance: Allowance, { host }: Engine): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  try {
    for (const chunk of stream) {
      const kept = allowance.take("stdout", chunk);
      if (kept.length > 0) chunks.push(kept);
    }
    return chunks;
  } catch (thrown) {
    // The call has no result, but what the program had said by then tells how far it came.
    if (stream.isProgram) host.stdio.write("stdout", concatBytes(chunks));
    throw thrown;
  }
}

function streamValue(stream: ByteStream, chunks: Uint8Array[], isCut: boolean): Captured {
  const value = new ByteStream(chunks, isCut ? "binary" : stream.type).collect();
  if (!isCut) return { value: stream.isProgram && typeof value === "string" ? value.replace(/\r?\n$/, "") : value };
  const bytes = concatBytes(chunks);
  const text = looseText(bytes, true);
  return { value: stream.type === "binary" || text.includes("\ufffd") ? bytes : text, isCut };
}

/** Text and bytes are cut. Part of a table would pass for the whole, so any other value is refused. */
function withinLimit(value: Value, maxOutput: number): Captured {
  if (maxOutput === Infinity) return { value };
  if (value instanceof Uint8Array) return { value: value.subarray(0, maxOutput), isCut: value.length > maxOutput };
  if (typeof value === "string") {
    const bytes = encodeUtf8(value);
    return bytes.length > maxOutput ? { value: looseText(bytes.subarray(0, maxOutput), true), isCut: true } : { value };
  }
  if (typeof value !== "object" || value === null || encode(value).length <= maxOutput) return { value };
  throw new NuError("nuts::shell::output_limit", `The result takes more than the limit of ${maxOutput} bytes.`, {
    help: "Keep it in a variable, and take it in parts.",
  });
}
