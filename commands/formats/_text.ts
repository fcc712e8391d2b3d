// `to text`, which also goes by `to txt`.
import { type Call, type Command, command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  Closure,
  CustomValue,
  type Data,
  Filesize,
  filesizeText,
  isList,
  ListStream,
  Range,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";
import { closureSource, streamText, written } from "./_writing.ts";

const EXACT_SIZES = { unit: "metric", show_unit: true, precision: null } as const;

export function textCommand({ name }: { name: string }): Command {
  return command({
    name,
    summary: "Write a value as plain text, with each item or field on a line.",
    io: [["any", "string"]],
    flags: {
      "no-newline": ["switch", "Put no line end after the last item or field.", "n"],
      serialize: ["switch", "Write a closure as its source text.", "s"],
    },
    examples: [
      { about: "Write a list", code: `[red 2] | ${name}`, gives: `"red\\n2\\n"` },
      { about: "Write a record", code: `{x: 1, y: [2 3]} | ${name} --no-newline`, gives: `"x: 1\\ny: 2, 3"` },
    ],
    run: ({ noNewline, serialize }, input, call) =>
      written(plainText(input, noNewline, serialize, call), "text/plain", call),
  });
}

function plainText(input: Data, noNewline: boolean, serialize: boolean, call: Call): Data {
  function textOf(value: Value, separator: string): string {
    if (typeof value === "string") return value;
    if (isList(value)) return value.map((item) => textOf(item, ", ")).join(separator);
    if (value instanceof Rec) {
      return value.entries().map(([key, field]) => `${key}: ${textOf(field, ", ")}`).join(separator);
    }
    if (value instanceof Filesize) return filesizeText(value.bytes, EXACT_SIZES);
    if (value instanceof CustomValue) return textOf(value.toBase(), separator);
    return value instanceof Closure && serialize ? closureSource(value, call) : call.text(value);
  }

  if (input instanceof ByteStream) return input;
  if (input instanceof ListStream || input instanceof Range) {
    let isFirst = true;
    return streamText(new ListStream(input), (out, item) => {
      if (noNewline && !isFirst) out.byte(0x0a);
      out.text(textOf(item, "\n"));
      if (!noNewline) out.byte(0x0a);
      isFirst = false;
    });
  }
  const hasLines = isList(input) ? input.length > 0 : input instanceof Rec && input.size > 0;
  return textOf(input, "\n") + (hasLines && !noNewline ? "\n" : "");
}
