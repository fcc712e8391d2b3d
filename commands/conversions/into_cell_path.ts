import { command } from "../../engine/runtime/mod.ts";
import {
  cantConvert,
  CellPath,
  columnNotFound,
  isList,
  listOf,
  type Member,
  member,
  numberOfInt,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";

export default command({
  name: "into cell-path",
  summary: "Make a cell path of column names and row numbers.",
  details: "A step may also be a record, as `split cell-path` gives.",
  io: [
    ["cell-path", "cell-path"],
    ["int", "cell-path"],
    ["list<any>", "cell-path"],
    ["table<value: any, optional: bool, insensitive: bool>", "cell-path"],
  ],
  examples: [
    { about: "Build a path", code: "[users 0 name] | into cell-path", gives: "$.users.0.name" },
    { about: "With an optional step", code: "[a {value: b, optional: true}] | into cell-path", gives: "$.a.b?" },
    {
      about: "Follow a path that was made from data",
      code: "let path = [db port] | into cell-path; {db: {port: 80}} | get $path",
      gives: "80",
    },
    { about: "Make the path of a row", code: "2 | into cell-path", gives: "$.2" },
  ],
  optimiser: (quick) => ({
    shortcuts: [{
      run: quick.declining((input: Value) => isList(input) ? new CellPath(input.map(memberOf)) : undefined),
    }],
  }),
  run: (_, input) => input instanceof CellPath ? input : new CellPath(listOf(input).map(memberOf)),
});

function memberOf(step: Value): Member {
  if (typeof step === "string") return member(step);
  if (typeof step === "bigint" && step >= 0n) return member(numberOfInt(step));
  if (!(step instanceof Rec)) {
    throw cantConvert(step, "a step of a cell path", undefined, "A step is a string, or an int from 0 up.");
  }
  const value = step.get("value");
  if (value === undefined) throw columnNotFound("value", step.keys);
  const { key } = memberOf(value);
  return member(key, isSet(step, "optional"), isSet(step, "insensitive") && typeof key === "string");
}

function isSet(step: Rec, name: string): boolean {
  const flag = step.get(name) ?? false;
  if (typeof flag !== "boolean") throw cantConvert(flag, "bool");
  return flag;
}
