// The commonest case of the commonest helpers, written out where they are called. V8 inlines only so much into one
// function, and what it learns about a helper's arguments is shared by all that helper's callers.
import {
  appended,
  cellAt,
  cellOrNull,
  FieldSetter,
  firstItem,
  isEmpty,
  isPlainSequence,
  itemOrEnd,
  lastItem,
  lengthOf,
  ListVersion,
  Owner,
  withoutLast,
} from "../../runtime/quick/mod.ts";
import { Rec, SHORT_LIST } from "../../values/mod.ts";
import { chosenHelper, likelyType } from "../ir/forms.ts";
import { Constant, type Instruction, type InstructionOf, type Operand } from "../ir/ir.ts";
import type { QuickEmitter } from "./quick_emitter.ts";

/** A test, and the result where that holds. */
export type Case = readonly [test: string, result: string];

/** The cases of one call, to be tried in order. `names` are its arguments, in the forms that the helper takes. */
type CaseWriter = (e: QuickEmitter, names: readonly string[], call: Instruction) => readonly Case[];

const itemAt: CaseWriter = (e, [list, index], { result }) => {
  const { spare } = e;
  const isIndex = `typeof ${index} === "number" && ${index} >= 0`;
  const item = `(${spare} = ${list}.at(${index})) !== undefined && ${e.isNoneOf(spare, ["error"], result)}`;
  return [
    [
      `${e.is(list, Array)} && ${isIndex} && ${index} < ${list}.length && ${e.isCell(`${list}[${index}]`, result)}`,
      spare,
    ],
    [`${e.is(list, ListVersion)} && ${isIndex} && ${item}`, spare],
  ];
};

const lastOfList: CaseWriter = (e, [list], { result }) => [[
  `${e.is(list, Array)} && ${list}.length > 0 && ${e.isCell(`${list}[${list}.length - 1]`, result)}`,
  e.spare,
]];

const SCALAR_TYPES = ["bigint", "string", "number", "boolean"];

const WRITERS = new Map<unknown, CaseWriter>([
  [cellAt, itemAt],
  [cellOrNull, itemAt],
  [itemOrEnd.run, (e, [list, at]) => [[`${e.is(list, Array)} && ${at} < ${list}.length`, `${list}[${at}]`]]],
  [firstItem, (e, [list], call) => itemAt(e, [list, "0"], call)],
  [lastItem, lastOfList],
  [lengthOf, (e, [list]) => [[`(${e.is(list, Array)} || ${e.is(list, ListVersion)})`, `${list}.length`]]],
  [isEmpty, (e, [list]) => [[`${e.is(list, Array)}`, `${list}.length === 0`]]],
  [isPlainSequence.run, (e, [list]) => [[`${e.is(list, Array)} && ${list}.length < ${SHORT_LIST}`, "true"]]],
  [appended, (e, names, { args }) =>
    inOwnedArray(e, names, args, (owner) => {
      const [list, , , item] = names;
      // `append` adds the items of a list or a range, and nothing for null.
      const type = likelyType(args[3]);
      const types = type === undefined ? SCALAR_TYPES : type === "object" ? [] : [type];
      const isOneItem = `(${[...types.map((each) => `typeof ${item} === "${each}"`), e.is(item, Rec)].join(" || ")})`;
      return [`${isOneItem} && ${admits(e, owner, item)}`, `${list}.push(${item})`];
    })],
  [withoutLast, (e, names, { args }) => {
    const [list, , , count = "1"] = names;
    const pops = Number(/^\(?([1-3])\)?$/.exec(count)?.[1] ?? 0);
    if (pops === 0) return [];
    return inOwnedArray(e, names, args, () => ["true", new Array(pops).fill(`${list}.pop()`).join(", ")]);
  }],
]);

/** The case of an edit that changes a plain array in place. runtime/quick/owner.ts says when it may. */
function inOwnedArray(
  e: QuickEmitter,
  [list, owned, name]: readonly string[],
  args: readonly Operand[],
  write: (owner: Owner) => readonly [test: string, change: string],
): Case[] {
  const owner = args[2] instanceof Constant && args[2].value;
  if (!(owner instanceof Owner) || owner.isSearched) return [];
  const [test, change] = write(owner);
  return [[`${list} === ${owned} && ${e.is(list, Array)} && ${test}`, `(${name}.changes++, ${change}, ${list})`]];
}

function admits(e: QuickEmitter, { itemType }: Owner, item: string): string {
  return itemType.kind === "any" ? "true" : `!(${e.doubtOf(item, itemType)})`;
}

/** JavaScript that is true if a value can go into a plain list or record as it is, and is no closure for making one. */
function isPlainCell(e: QuickEmitter, cell: string, like: Operand): string {
  return e.isNoneOf(cell, ["closure", "draft"], like);
}

const replacingItem: CaseWriter = (e, names, { args }) => {
  const [list, owned, , index, item] = names;
  const isIndex = `typeof ${index} === "number" && ${index} >= 0 && ${index} < ${list}.length`;
  const inArray = inOwnedArray(e, names, args, (owner) => [
    `${isIndex} && ${isPlainCell(e, item, args[4])} && ${admits(e, owner, item)}`,
    `${list}[${index}] = ${item}`,
  ]);
  const inDraft = `${e.is(list, ListVersion)} && ${isIndex} && ${e.isNoneOf(item, ["closure"], args[4])}`;
  const owner = (args[2] as Constant).value as Owner | undefined;
  const changeable = owner
    ? `(${list} === ${owned} && ${admits(e, owner, item)} ? ${list} : ${list}.fork())`
    : `${list}.fork()`;
  return [...inArray, [inDraft, `${changeable}.set(${index}, ${item})`]];
};

/** Sets a field that the last record here had too. */
function settingField(setter: FieldSetter): CaseWriter {
  return (e, [record, owned, owner, , cell], { args }) => {
    const [cache, { spare }] = [e.constant(setter), e];
    const fits = `${e.is(record, Rec)} && ${record}.shape === ${cache}.smallShape && ${isPlainCell(e, cell, args[4])}`;
    const copy = `(${spare} = ${record}.values.slice(), ${spare}[${cache}.slot] = ${cell}, ` +
      `new ${e.constant(Rec)}(${record}.shape, ${spare}))`;
    if (owned === "undefined") return [[fits, copy]];
    const isAdmitted = ((args[2] as Constant).value as Owner).hasFieldTypes
      ? ` && ${owner}.admitsField(${cache}.key, ${cell})`
      : "";
    return [[
      `${record} === ${owned} && ${fits}${isAdmitted}`,
      `(${record}.values[${cache}.slot] = ${cell}, ${record})`,
    ]];
  };
}

function onInts(run: (...ints: number[]) => number): CaseWriter {
  return (e, names) => {
    const areInts = names.map((name) => `typeof ${name} === "number"`).join(" && ");
    return [[`${areInts} && ${e.isSafeInt(e.call(run, ...names))}`, e.spare]];
  };
}

function onFloats(run: (...floats: number[]) => number): CaseWriter {
  return (e, names) => {
    const areFloats = names.map((name) => `typeof ${name} === "number"`).join(" && ");
    // Only a finite number less itself is 0.
    return [[`${areFloats} && (${e.spare} = ${e.call(run, ...names)}) - ${e.spare} === 0`, e.spare]];
  };
}

export function caseWriterFor(call: InstructionOf<"call">): CaseWriter | undefined {
  const helper = chosenHelper(call);
  if (helper.setsField instanceof FieldSetter) return settingField(helper.setsField);
  if (helper.onFloats) return onFloats(helper.onFloats);
  return helper.replacesItem ? replacingItem : helper.onInts ? onInts(helper.onInts) : WRITERS.get(helper.run);
}
