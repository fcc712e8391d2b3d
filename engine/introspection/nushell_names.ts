// The names that Nushell's `ast --json` gives to operators and types.
import { type Operator, Rec, type Type, type Value } from "../values/mod.ts";

const OPERATORS: Readonly<Record<Operator, readonly [family: string, name: string]>> = {
  "+": ["Math", "Add"],
  "-": ["Math", "Subtract"],
  "*": ["Math", "Multiply"],
  "/": ["Math", "Divide"],
  "//": ["Math", "FloorDivide"],
  "mod": ["Math", "Modulo"],
  "**": ["Math", "Pow"],
  "++": ["Math", "Concatenate"],
  "==": ["Comparison", "Equal"],
  "!=": ["Comparison", "NotEqual"],
  "<": ["Comparison", "LessThan"],
  "<=": ["Comparison", "LessThanOrEqual"],
  ">": ["Comparison", "GreaterThan"],
  ">=": ["Comparison", "GreaterThanOrEqual"],
  "=~": ["Comparison", "RegexMatch"],
  "!~": ["Comparison", "NotRegexMatch"],
  "in": ["Comparison", "In"],
  "not-in": ["Comparison", "NotIn"],
  "has": ["Comparison", "Has"],
  "not-has": ["Comparison", "NotHas"],
  "starts-with": ["Comparison", "StartsWith"],
  "not-starts-with": ["Comparison", "NotStartsWith"],
  "ends-with": ["Comparison", "EndsWith"],
  "not-ends-with": ["Comparison", "NotEndsWith"],
  "and": ["Boolean", "And"],
  "or": ["Boolean", "Or"],
  "xor": ["Boolean", "Xor"],
  "bit-and": ["Bits", "BitAnd"],
  "bit-or": ["Bits", "BitOr"],
  "bit-xor": ["Bits", "BitXor"],
  "bit-shl": ["Bits", "ShiftLeft"],
  "bit-shr": ["Bits", "ShiftRight"],
};

/** A record whose one key says what kind of thing its value is. */
export function tagged(tag: string, content: Value): Rec {
  return Rec.from([[tag, content]]);
}

/** With `assigns`, the name of `+=` and its kin, or of plain `=` where there is no operator. */
export function operatorName(operator: Operator | undefined, assigns: boolean = false): Rec {
  const [family, name] = operator ? OPERATORS[operator] : ["", ""];
  return tagged("Operator", assigns ? tagged("Assignment", `${name}Assign`) : tagged(family, name));
}

export function typeName(type: Type): Value {
  switch (type.kind) {
    case "list":
      return tagged("List", typeName(type.item));
    case "record":
    case "table":
      return tagged(
        type.kind === "record" ? "Record" : "Table",
        type.fields.map(([name, field]) => [name, typeName(field)]),
      );
    case "oneof":
      return tagged("OneOf", type.options.map(typeName));
    case "custom":
      return tagged("Custom", type.name);
    case "datetime":
      return "Date";
    default:
      return type.kind.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  }
}
