// What the `to` commands share.
import type { Call } from "../../engine/runtime/mod.ts";
import type { ByteWriter } from "../../engine/values/byte_writer.ts";
import {
  ByteStream,
  cantConvert,
  type Closure,
  collect,
  type Data,
  needsPositive,
  type Output,
  Range,
  Rec,
  type Value,
  withMetadata,
} from "../../engine/values/mod.ts";

// Just under the length of the longest string that V8 can hold.
const LONGEST_STRING = 500_000_000;

export const SERIALIZE_FLAG = [
  "switch",
  "Write a closure as its source text, where it would be an error.",
  "s",
] as const;

/** A writer's result: the input's metadata, with the new content type. */
export function written(data: Data, contentType: string, call: Call): Output {
  return withMetadata(data, (call.metadata ?? Rec.EMPTY).with("content_type", contentType));
}

/** The input as one value. A range on its own stands for its items. */
export function wholeValue(input: Data): Value {
  return input instanceof Range ? [...input] : collect(input);
}

/** The writer's text: a string, or a stream where it is too long for one. */
export function textOf(writer: ByteWriter): Data {
  return writer.length > LONGEST_STRING ? new ByteStream([writer.take()], "string") : writer.toString();
}

export function closureSource(closure: Closure, call: Call): string {
  return call.engine.sourceText(call.engine.program.blocks[closure.block].span);
}

/** How `--serialize` writes a closure; undefined without the flag. */
export function closureWriter(serialize: boolean, call: Call): ((closure: Closure) => string) | undefined {
  return serialize ? (closure) => closureSource(closure, call) : undefined;
}

/** The value of the flag `key`, which counts something. */
export function countOf(value: bigint | number, key: string, call: Call): number {
  if (typeof value === "number") throw cantConvert(value, "non-negative int", call.spanOf(key));
  if (value < 0n) throw needsPositive(call.spanOf(key));
  return Number(value);
}

/** One level of indentation, as `--tabs` or `--indent` asks. */
export function indentOf(flags: { tabs?: bigint | number; indent?: bigint | number }, call: Call): string | undefined {
  if (flags.tabs !== undefined) return "\t".repeat(countOf(flags.tabs, "tabs", call));
  return flags.indent === undefined ? undefined : " ".repeat(countOf(flags.indent, "indent", call));
}
