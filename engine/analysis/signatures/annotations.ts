// Type annotations: `int`, `list<string>`, `record<name: string>`, `[int -> string]`.
import { closestName, type Span } from "../../values/mod.ts";
import { stringValue } from "../expressions/string.ts";
import { after, inside, type Parser, trimmed } from "../parser.ts";
import {
  ANY,
  GENERIC_TYPE_NAMES,
  type ShapeField,
  shapeType,
  SIMPLE_TYPE_NAMES,
  type SimpleShapeKind,
  type SyntaxShape,
} from "./shape.ts";
import type { PipelineType } from "./signature.ts";

export function parseShape(p: Parser, span: Span): SyntaxShape {
  const text = p.text(span);
  if (SIMPLE_TYPE_NAMES.includes(text)) return { kind: text as SimpleShapeKind };
  const name = text.split("<", 1)[0];
  if (!GENERIC_TYPE_NAMES.includes(name)) {
    const closest = closestName(text, [...SIMPLE_TYPE_NAMES, ...GENERIC_TYPE_NAMES]) ??
      SIMPLE_TYPE_NAMES.find((known) => known.startsWith(text) || text.startsWith(known));
    if (text === "block") p.fail("error", "A block is not a value.", span, "not a type", "Use `closure`.");
    else {
      const help = closest && `Did you mean \`${closest}\`?`;
      p.fail("unknown_type", `There is no type \`${text}\`.`, span, "unknown type", help);
    }
    return ANY;
  }
  if (text !== name && !text.endsWith(">")) {
    if (text.includes(">")) p.fail("error", "Text follows the type.", span, "expected nothing after the `>`");
    else p.fail("unclosed_delimiter", "A closing > is missing.", span, "this is never closed");
    return ANY;
  }
  const content = text === name ? after(span) : trimmed(span, name.length + 1, 1);
  return p.nested(span, () => parseGeneric(p, name, content), ANY);
}

function parseGeneric(p: Parser, name: string, content: Span): SyntaxShape {
  if (name === "record" || name === "table") return { kind: name, fields: parseFields(p, content) };
  const options = p.words(content, { blanks: "\n,", angles: true }).map((word) => parseShape(p, word));
  if (name === "oneof") return { kind: "oneof", options };
  if (options.length > 1) p.fail("error", "A list has one type of item.", content, "several types", "Use `oneof<…>`.");
  return { kind: "list", item: options[0] ?? ANY };
}

function parseFields(p: Parser, content: Span): ShapeField[] {
  const words = p.words(content, { blanks: "\n,", singles: ":", angles: true });
  const fields: ShapeField[] = [];
  for (let position = 0; position < words.length; position++) {
    const word = words[position];
    const hasType = position + 1 < words.length && p.bytes(words[position + 1]) === ":";
    if (word.kind !== "word" || p.bytes(word) === ":") {
      p.fail("error", "A field needs a name.", word, "expected a name");
    } else if (hasType && position + 2 === words.length) p.expected("a type after the colon", after(words[++position]));
    else fields.push([stringValue(p, word), hasType ? parseShape(p, words[position += 2]) : ANY]);
  }
  return fields;
}

export function parsePipelineTypes(p: Parser, span: Span): PipelineType[] {
  const words = p.words(p.firstByte(span) === "[" ? inside(p, span, "]") : span, { blanks: "\n,", angles: true });
  const pairs: PipelineType[] = [];
  for (let position = 0; position < words.length; position += 3) {
    const [input, arrow, output] = words.slice(position, position + 3);
    const inputType = shapeType(parseShape(p, input));
    if (!arrow || p.bytes(arrow) !== "->") p.expected("`->` and an output type", arrow ?? after(input));
    else if (!output) p.fail("missing_type", "A type is missing.", after(arrow), "expected the output type");
    else pairs.push([inputType, shapeType(parseShape(p, output))]);
  }
  return pairs;
}
