// Lets `$v = ($v | append 1)`, `$v.count += 1` and their kin change the variable's value in place, while nothing else
// holds it. Beside the variable goes a local that remembers the result of its last edit, and every instruction that
// could keep the value, or pass it on, clears that local first. runtime/quick/owner.ts is the other half.
//
//     $v = ($v | append 1)       copies, and `owned` is the copy
//     $v | length                only reads
//     $v = ($v | append 2)       in place, since `$v` is `owned`
//     let before = $v            clears `owned`
import { NOTHING_OWNED, Owner, remembersLists } from "../../runtime/quick/mod.ts";
import { TYPES } from "../../values/mod.ts";
import { Constant, type Instruction, type IrFunction, Local, type Operand, UNDEFINED } from "../ir/ir.ts";
import { rewriteBlocks, Uses } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";

const DISOWNED = new Constant(NOTHING_OWNED);

/** The instructions of an assignment whose value is an edit of the same variable, in their order. */
interface SelfEdit {
  readonly variable: Local;
  /** What runs where the edit declines. */
  readonly fallback: Instruction | undefined;
  readonly check: Instruction | undefined;
}

export function editInPlace(fn: IrFunction, b: Lowering): void {
  const uses = new Uses(fn.body);
  const edits = new Map<Instruction, SelfEdit>();
  const owned = new Map<Operand, Local>();
  rewriteBlocks(fn.body, (block) => {
    block.forEach((edit, index) => {
      const found = selfEditAt(block, index, uses);
      if (found) edits.set(edit, found);
      if (found && !owned.has(found.variable)) owned.set(found.variable, b.local());
    });
    return block;
  });
  if (edits.size === 0) return;
  fn.body = rewriteBlocks(fn.body, (block) =>
    b.nested(() => {
      for (let index = 0; index < block.length; index++) {
        const instruction = block[index];
        const found = edits.get(instruction);
        instruction.args.forEach((arg, position) => {
          if (owned.has(arg) && !(position === 0 && found) && mayKeep(instruction, position)) {
            b.copy(owned.get(arg)!, DISOWNED);
          }
        });
        if (!found) b.append([instruction]);
        else {
          writeEdit(b, instruction, found, owned.get(found.variable)!, uses);
          index += Number(found.fallback !== undefined) + Number(found.check !== undefined);
        }
      }
    }));
  fn.body.unshift(...b.nested(() => owned.forEach((local) => b.copy(local, DISOWNED))));
}

function selfEditAt(block: readonly Instruction[], start: number, uses: Uses): SelfEdit | undefined {
  const edit = block[start];
  const { args: [variable], result } = edit;
  if (edit.op !== "call" || edit.helper.access !== "edits" || !(variable instanceof Local)) return undefined;
  let index = start + 1;
  const next = (op: Instruction["op"]): Instruction | undefined =>
    block[index]?.op === op && block[index].args[0] === result ? block[index++] : undefined;
  const [fallback, check, assignment] = [next("if"), next("check"), next("copy")];
  // If the result were read anywhere else, the variable would not be alone in holding it.
  const isOnlyAssigned = result!.variable === undefined &&
    uses.readersOf(result!).every((reader) =>
      reader.op === "if" || reader.op === "check" || reader.op === "copy" && reader.result === variable
    );
  const isJudged = check?.op !== "check" || Owner.understands(check.type);
  const isFallback = !fallback || fallback.args[1] === UNDEFINED && fallback.blocks.length === 1;
  return assignment?.result === variable && isOnlyAssigned && isJudged && isFallback
    ? { variable, fallback, check }
    : undefined;
}

function mayKeep(instruction: Instruction, position: number): boolean {
  switch (instruction.op) {
    case "call":
      return position > 0 || (instruction.helper.access !== "reads" && instruction.helper.access !== "searches");
    case "operator":
      return !["==", "!="].includes(instruction.operator) || instruction.mode?.kind !== "any" ||
        !(instruction.args[1] instanceof Constant);
    case "check":
      return remembersLists(instruction.type);
    default:
      return !["peek", "field", "if", "text", "excuse"].includes(instruction.op);
  }
}

function writeEdit(
  b: Lowering,
  edit: Instruction,
  { variable, fallback, check }: SelfEdit,
  owned: Local,
  uses: Uses,
): void {
  const result = edit.result!;
  const isSearched = uses.readersOf(variable).some((reader) =>
    reader.op === "call" && reader.helper.access === "searches"
  );
  const owner = new Owner(check?.op === "check" ? check.type : TYPES.any, isSearched);
  b.append([{ ...edit, args: [variable, owned, new Constant(owner), ...edit.args.slice(3)] }]);
  const checkResult = (): void => b.append(check ? [{ ...check }] : []);
  // An edit in place has kept to the variable's type. Any other result is owned only once it has passed the check.
  const keep = (): void =>
    b.ifSame(result, owned, () => {}, () => {
      if (check) b.copy(owned, DISOWNED);
      checkResult();
      b.copy(owned, result);
    });
  if (!fallback) return keep();
  b.ifSame(result, UNDEFINED, () => {
    b.append(fallback.blocks[0]);
    checkResult();
  }, keep);
}
