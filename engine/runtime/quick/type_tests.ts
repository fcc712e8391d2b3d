// Tests of types that take constant time on a long list that has passed before, as one does that is handed to a
// command with a typed parameter at each turn of a loop.
import {
  Draft,
  hasType,
  type Held,
  isList,
  type List,
  plain,
  Rec,
  type Shape,
  type Type,
  typeText,
} from "../../values/mod.ts";
import type { ItemTest, ListVersion } from "../../values/versions/list_version.ts";

const FEW_ITEMS = 8;
const LONG_LIST = 32;
const SCALARS: readonly Type["kind"][] = ["int", "float", "number", "string", "bool"];

// Both hold only what can be worked out again, so all engines may share them.
const tests = new Map<string, ItemTest>();
const passedBy = new WeakMap<List, readonly ItemTest[]>();

/** Whether the test of a type may remember a list that has passed, which must then never change in place. */
export function remembersLists(type: Type): boolean {
  if (type.kind === "oneof") return type.options.some(remembersLists);
  if (type.kind === "record") return type.fields.some(([, field]) => remembersLists(field));
  return type.kind === "table" || type.kind === "list" && type.item.kind !== "any";
}

/** It agrees with `hasType`. Equal types get the same function, which is what a list remembers. */
export function typeTest(type: Type): ItemTest {
  const text = typeText(type);
  if (!tests.has(text)) tests.set(text, newTest(type));
  return tests.get(text)!;
}

function newTest(type: Type): ItemTest {
  switch (type.kind) {
    case "any":
      return () => true;
    case "int":
      return (value) => typeof value === "bigint";
    case "float":
      return (value) => typeof value === "number";
    case "string":
      return (value) => typeof value === "string";
    case "bool":
      return (value) => typeof value === "boolean";
    case "oneof": {
      const options = type.options.map(typeTest);
      return options.length === 1 ? options[0] : (value) => options.some((test) => test(value));
    }
    case "list":
      return type.item.kind === "any"
        ? (value) => isList(value) || value instanceof Draft
        : listTest(typeTest(type.item), SCALARS.includes(type.item.kind));
    case "table":
      return listTest(typeTest({ kind: "record", fields: type.fields }), false);
    case "record":
      return recordTest(type.fields.map(([name]) => name), type.fields.map(([, field]) => typeTest(field)));
    default:
      return (value) => hasType(plain(value), type);
  }
}

function recordTest(names: readonly string[], fieldTests: readonly ItemTest[]): ItemTest {
  let shape: Shape | undefined;
  let slots: readonly number[] = [];
  return (value) => {
    if (!(value instanceof Rec)) return false;
    if (names.length === 0) return true;
    const { cellShape } = value;
    if (cellShape !== shape && cellShape) slots = names.map((name) => cellShape.indexOf(name));
    shape = cellShape;
    for (let index = 0; index < names.length; index++) {
      const field = cellShape ? value.cells[slots[index]] : value.held(names[index]);
      if (field === undefined || !fieldTests[index](field)) return false;
    }
    return true;
  };
}

function listTest(test: ItemTest, areScalars: boolean): ItemTest {
  /** The last short list of scalars to pass. Any other list might keep much memory from being freed. */
  let last: List | undefined;
  return (value: Held) => {
    if (value === last && value !== undefined) return true;
    if (!isList(value)) return value instanceof Draft && (value as ListVersion).every(test);
    const passed = value.length < LONG_LIST ? undefined : passedBy.get(value) ?? [];
    if (passed?.includes(test)) return true;
    for (let index = 0; index < value.length; index++) if (!test(value[index])) return false;
    if (passed) passedBy.set(value, [...passed, test]);
    else if (areScalars && value.length > FEW_ITEMS) last = value;
    return true;
  };
}
