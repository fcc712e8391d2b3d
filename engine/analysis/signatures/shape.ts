import { type Field, type SimpleKind, type Type, TYPES } from "../../values/mod.ts";

export type SimpleShapeKind =
  | Exclude<SimpleKind, "closure">
  | "path"
  | "directory"
  | "external_arg"
  // The rest only built-in commands can ask for.
  | "condition"
  | "expression"
  | "variable"
  | "vardecl"
  | "signature"
  | "external-signature"
  | "match-block";

export type ShapeField = readonly [name: string, shape: SyntaxShape];

/** How the words of an argument are read. It is finer than a type: `path` and `string` both give strings. */
export type SyntaxShape =
  | { readonly kind: SimpleShapeKind }
  | { readonly kind: "closure"; readonly parameters?: readonly SyntaxShape[] }
  | { readonly kind: "list"; readonly item: SyntaxShape }
  | { readonly kind: "record" | "table"; readonly fields: readonly ShapeField[] }
  | { readonly kind: "oneof"; readonly options: readonly SyntaxShape[] }
  | { readonly kind: "keyword"; readonly word: string; readonly inner: SyntaxShape }
  | { readonly kind: "custom"; readonly name: string };

/** The types that code may name, without and with a `<…>`. */
export const SIMPLE_TYPE_NAMES: readonly string[] =
  "any binary bool cell-path closure datetime directory duration error external_arg filesize float glob int nothing number path range string"
    .split(" ");
export const GENERIC_TYPE_NAMES: readonly string[] = ["list", "oneof", "record", "table"];

export const ANY: SyntaxShape = { kind: "any" };
export const STRING: SyntaxShape = { kind: "string" };

const SYNTAX_ONLY: Readonly<Record<string, Type>> = {
  path: TYPES.string,
  directory: TYPES.string,
  condition: TYPES.bool,
  external_arg: TYPES.any,
  expression: TYPES.any,
  variable: TYPES.any,
  vardecl: TYPES.any,
  signature: TYPES.any,
  "external-signature": TYPES.any,
  "match-block": TYPES.any,
};

export function shapeType(shape: SyntaxShape): Type {
  switch (shape.kind) {
    case "list":
      return { kind: "list", item: shapeType(shape.item) };
    case "record":
    case "table":
      return { kind: shape.kind, fields: shape.fields.map(([name, field]): Field => [name, shapeType(field)]) };
    case "oneof":
      return { kind: "oneof", options: shape.options.map(shapeType) };
    case "keyword":
      return shapeType(shape.inner);
    case "custom":
      return shape;
    default:
      return SYNTAX_ONLY[shape.kind] ?? TYPES[shape.kind as SimpleKind];
  }
}

export function typeShape(type: Type): SyntaxShape {
  return type as SyntaxShape;
}

export function shapeText(shape: SyntaxShape): string {
  switch (shape.kind) {
    case "closure":
      return `closure(${(shape.parameters ?? []).map(shapeText).join(", ")})`;
    case "list":
      return `list<${shapeText(shape.item)}>`;
    case "record":
    case "table":
      if (shape.fields.length === 0) return shape.kind;
      return `${shape.kind}<${shape.fields.map(([name, field]) => `${name}: ${shapeText(field)}`).join(", ")}>`;
    case "oneof":
      return `oneof<${shape.options.map(shapeText).join(", ")}>`;
    case "keyword":
      return `"${shape.word}" ${shapeText(shape.inner)}`;
    case "custom":
      return shape.name;
    default:
      return shape.kind;
  }
}

/** The inverse of `shapeText`, for the shapes in commands' declarations. An unknown name is a custom type. */
export function readShape(text: string): SyntaxShape {
  const keyword = /^"(.+?)" (.*)$/.exec(text);
  if (keyword) return { kind: "keyword", word: keyword[1], inner: readShape(keyword[2]) };
  const open = text.search(/[<(]/);
  const name = open < 0 ? text : text.slice(0, open);
  const parts = open < 0 ? [] : splitParts(text.slice(open + 1, -1));
  switch (name) {
    case "closure":
      return { kind: "closure", parameters: parts.map(readShape) };
    case "list":
      return { kind: "list", item: parts.length > 0 ? readShape(parts[0]) : ANY };
    case "oneof":
      return { kind: "oneof", options: parts.map(readShape) };
    case "record":
    case "table":
      return { kind: name, fields: parts.map(readField) };
    default:
      return name in TYPES || name in SYNTAX_ONLY ? { kind: name as SimpleShapeKind } : { kind: "custom", name };
  }
}

function readField(text: string): ShapeField {
  const colon = text.indexOf(": ");
  return [text.slice(0, colon), readShape(text.slice(colon + 2))];
}

function splitParts(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === "<" || character === "(") depth++;
    else if (character === ">" || character === ")") depth--;
    else if (character === "," && depth === 0) {
      parts.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return text === "" ? parts : [...parts, text.slice(start).trim()];
}
