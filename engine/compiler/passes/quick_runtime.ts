// Does for the language's own operations what `shortcuts` does for commands. Cell paths, `++`, `in`, spreads, patterns
// and assignment to a cell get their counterparts from runtime/quick, which work on drafts and copy nothing long.
import {
  assignCell,
  fieldFor,
  hasLength,
  type Helper,
  itemAt,
  itemsFrom,
  readEnv,
  spreadBefore,
  spreadList,
  withField,
  withFields,
  writeEnv,
} from "../../runtime/mod.ts";
import {
  CellEditor,
  contains,
  editing,
  FieldSetter,
  fieldSetting,
  heldVariable,
  isOrdinaryVariable,
  joined,
  lengthOf,
  mayEqual,
  merging,
  negated,
  type Owner,
  reading,
  stretch,
  variableSetter,
} from "../../runtime/quick/mod.ts";
import { type Held, isList, type Member, Rec, type Value } from "../../values/mod.ts";
import type { ListVersion } from "../../values/versions/list_version.ts";
import { calling } from "../ir/builder.ts";
import { Constant, type Instruction, type InstructionOf, type IrFunction, type Operand, UNDEFINED } from "../ir/ir.ts";
import { rewriteBlocks } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";

type Counterpart = readonly [helper: Helper, ...args: Operand[]];

/** These never decline. */
const REPLACEMENTS = new Map<unknown, Helper>([
  [
    hasLength,
    reading((value: Held, length: number, isExact: boolean) => {
      const actual = lengthOf(value) ?? -1;
      return isExact ? actual === length : actual >= length;
    }, "plain"),
  ],
  [
    itemAt,
    reading((list: Held, index: number) => isList(list) ? list[index] : (list as ListVersion).at(index), "held"),
  ],
  [itemsFrom, {
    run: (list: Held, start: number) => stretch(list, start, lengthOf(list)!),
    takes: ["held"],
    gives: "held",
  }],
]);

export function useQuickRuntime(fn: IrFunction, b: Lowering): void {
  fn.body = rewriteBlocks(fn.body, (block) =>
    b.nested(() => {
      for (const instruction of block) {
        const { args, result } = instruction;
        if (instruction.op === "call" && writeOnEnv(b, instruction)) continue;
        const key = instruction.op === "call" && instruction.helper.run === fieldFor && (args[1] as Constant).value;
        if (typeof key === "string") {
          b.add({ op: "field", key }, [args[0]], result);
          continue;
        }
        const replacement = instruction.op === "call" && REPLACEMENTS.get(instruction.helper.run);
        const counterpart = instruction.op === "call"
          ? forCall(instruction)
          : instruction.op === "operator" && forOperator(instruction);
        if (replacement) b.add(calling(replacement), args, result);
        else if (instruction.op === "path") {
          b.add({ op: "peek", members: instruction.members, readsColumns: true }, args, result);
        } else if (counterpart) {
          b.add(calling(counterpart[0]), counterpart.slice(1), result);
        } else {
          b.append([instruction]);
          continue;
        }
        if (!replacement) {
          b.ifSame(result!, UNDEFINED, () => b.append([instruction]));
        }
      }
    }));
}

/** Says whether the call reads or sets a variable of `$env`, and so has been written. */
function writeOnEnv(b: Lowering, call: InstructionOf<"call">): boolean {
  const { helper: { run }, args, result } = call;
  if (run !== readEnv && run !== writeEnv) return false;
  const members = (args[run === readEnv ? 1 : 2] as Constant).value as Member[];
  if (typeof members[0].key !== "string" || !isOrdinaryVariable(members[0].key)) return false;
  if (run === writeEnv) {
    const isSet = b.call({ run: variableSetter(members), takes: ["plain", "held"] }, args[1], args[3]);
    b.ifSame(isSet, UNDEFINED, () => b.append([call]));
    return true;
  }
  b.add(calling({ run: heldVariable, takes: [], gives: "held" }), [args[0], members[0].key, args[2]], result);
  if (members.length > 1) b.add({ op: "peek", members: members.slice(1) }, [result], result);
  b.ifSame(result!, UNDEFINED, () => b.append([call]));
  return true;
}

function edit(helper: Helper, [container, ...others]: readonly Operand[]): Counterpart {
  return [helper, container, UNDEFINED, UNDEFINED, ...others];
}

function forCall({ helper: { run }, args }: InstructionOf<"call">): Counterpart | undefined {
  switch (run) {
    case assignCell: {
      const [{ key, anyCase }, ...further] = (args[1] as Constant).value as Member[];
      if (typeof key === "string" && !anyCase && further.length === 0) {
        return edit(fieldSetting(key, undefined).store, args);
      }
      const editor = new CellEditor("upsert");
      const assign = (container: Held, owned: unknown, owner: Owner | undefined, path: Member[], cell: Held): unknown =>
        editor.editAlong(container, owned, owner, path, 0, cell);
      return edit(editing(assign, "held", "held"), args);
    }
    case spreadList:
      return [
        { run: (list: Held) => lengthOf(list) === undefined ? undefined : list, takes: ["held"], gives: "held" },
        args[0],
      ];
    case spreadBefore:
      return edit(editing(joined, "held"), args);
    case withField: {
      const setter = new FieldSetter(false);
      const add = (record: Rec, owned: unknown, owner: Owner | undefined, key: Held, cell: Held): unknown =>
        typeof key === "string" ? setter.set(record, owned, owner, key, cell) : undefined;
      return edit(editing(add, "held", "held"), args.slice(0, 3));
    }
    case withFields:
      if (!(args[0] instanceof Constant && args[0].value === Rec.EMPTY)) return edit(merging(true), args.slice(0, 2));
      return [{ run: (spread: Held) => spread instanceof Rec ? spread : undefined, takes: ["held"] }, args[1]];
  }
}

function forOperator({ operator, mode, args }: Instruction & { op: "operator" }): Counterpart | undefined {
  const search = (run: (container: Held, item: Value) => unknown): Helper => ({
    run,
    takes: ["held"],
    access: "searches",
  });
  switch (operator) {
    case "++":
      return mode?.kind === "string" ? undefined : edit(editing(joined, "held"), args);
    case "in":
    case "not-in":
      return [search(operator === "in" ? contains : negated(contains)), args[1], args[0]];
    case "has":
    case "not-has":
      return [search(operator === "has" ? contains : negated(contains)), ...args];
    case "==":
    case "!=": {
      const isScalar = args.some((arg) => arg instanceof Constant && !isList(arg.value) && !(arg.value instanceof Rec));
      if (isScalar || (mode && mode.kind !== "any")) return undefined;
      return [reading(operator === "==" ? mayEqual : negated(mayEqual), "plain", "held"), ...args];
    }
  }
}
