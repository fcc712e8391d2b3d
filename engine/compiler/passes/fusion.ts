// Turns neighbouring stages of a pipeline into one loop, with their closures written into it:
//
//     $xs | where $it > 0 | each { $in * 2 } | math sum
//     for item in $xs { if not (item > 0) { continue }; total = total + item * 2 }
//
// Streams take one item through all the stages before they start on the next, and so does the loop, so effects and
// errors come in the same order. It applies where the last stage's result is used up on the spot. A stream that may be
// read later, or only in part, stays a stream, unless it is short and its closures are harmless. Input that is not a
// plain sequence goes to the commands themselves.
import { signatureOf } from "../../analysis/mod.ts";
import type { Stage } from "../../runtime/mod.ts";
import { isPlainSequence, isShortSequence } from "../../runtime/quick/mod.ts";
import { type Instruction, type IrFunction, type Local, TRUE, UNDEFINED } from "../ir/ir.ts";
import { rewriteBlocks, Uses } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";
import { callProfile } from "../profiles.ts";
import { type Applied, applying, type Call, factsOf } from "./facts.ts";
import { type Ending, writeLoop } from "./fused_loop.ts";
import type { Link } from "./fused_stages.ts";
import { isHarmless, mayBeClosure } from "./harmless.ts";
import { inlinable } from "./inlining.ts";

const KINDS_WITH_CLOSURE: readonly Stage["kind"][] = ["maps", "filters", "takes", "searches", "folds"];
const ENDING_KINDS: readonly Stage["kind"][] = ["searches", "folds", "totals"];
/** Instructions that can neither fail nor be noticed, and so may run earlier than they were written. */
const HOISTABLE: readonly Instruction["op"][] = ["closure", "list", "record", "array"];

export function fuseStages(fn: IrFunction, b: Lowering): boolean {
  const uses = new Uses(fn.body);
  let hasFused = false;
  fn.body = rewriteBlocks(fn.body, (block) =>
    b.nested(() => {
      for (let index = 0; index < block.length; index++) {
        const chain = chainFrom(b, uses, block, index);
        const last = chain.at(-1)?.call;
        const ending = chain.some(({ closure }) => closure) &&
          (endingOf(uses, block, chain.at(-1)!) ?? (mayRunEarly(b, uses, chain) && "early"));
        if (!ending) {
          b.append([block[index]]);
          continue;
        }
        const end = block.indexOf(last!);
        b.append(block.slice(index, end).filter(({ op }) => op !== "builtin"));
        if (ending === "early") writeEarly(b, chain);
        else writeChain(b, uses, chain, ending);
        index = end;
        hasFused = true;
      }
    }));
  return hasFused;
}

function chainFrom(b: Lowering, uses: Uses, block: readonly Instruction[], start: number): Link[] {
  const chain: Link[] = [];
  for (let index = start; index < block.length; index++) {
    const [instruction, previous] = [block[index], chain.at(-1)];
    if (previous && HOISTABLE.includes(instruction.op)) continue;
    const applied = applying(factsOf(instruction).stages, instruction);
    if (
      !applied || applied.call.isForItem ||
      (previous &&
        (uses.soleReader(previous.call.result) !== instruction || instruction.args[1] !== previous.call.result))
    ) break;
    const { kind } = applied.fact;
    const needsClosure = KINDS_WITH_CLOSURE.includes(kind);
    const operand = kind === "applies" ? applied.values.at(-1) : needsClosure ? applied.values[0] : undefined;
    const closure = operand && inlinable(b, uses, block, operand, kind === "folds" ? 2 : 1);
    if (needsClosure && !closure || !previous && !(mayLead(applied) && takes(b, applied.call, "list"))) break;
    chain.push({ ...applied, closure });
    if (ENDING_KINDS.includes(kind)) break;
  }
  return chain;
}

/** A list, unlike a stream, is checked or worked on whole by some commands, so those cannot come first. */
function mayLead({ fact, call }: Applied<Stage>): boolean {
  if (fact.kind !== "applies") return KINDS_WITH_CLOSURE.includes(fact.kind) || fact.mayLead === true;
  // Such a command is as often given one item alone, and then a loop would be so much dead code.
  const { hasSeenRecord, hasSeenOther } = callProfile(call.site.head);
  return fact.mayLead === true && hasSeenOther && !hasSeenRecord;
}

/** Whether the command takes all input of a kind. */
function takes(b: Lowering, { site }: Call, kind: "list" | "range"): boolean {
  return signatureOf(b.engine, site.decl).io.some(([input]) =>
    input.kind === "any" || input.kind === kind && (input.kind !== "list" || input.item.kind === "any")
  );
}

function endingOf(uses: Uses, block: readonly Instruction[], { call, fact }: Link): Ending | undefined {
  if (ENDING_KINDS.includes(fact.kind)) return "own result";
  const reader = uses.soleReader(call.result);
  if (call.isCollected) return "list";
  if (!reader || reader !== block.slice(block.indexOf(call) + 1).find(({ op }) => !HOISTABLE.includes(op))) {
    return undefined;
  }
  if (reader.op === "drain") return "dropped";
  if (reader.op === "collect") return "list";
  const { readsAll } = factsOf(reader);
  const isReadWhole = readsAll === "always" || readsAll && reader.op === "builtin" && reader.isCollected;
  return reader.args[1] === call.result && isReadWhole ? "stream" : undefined;
}

function mayRunEarly(b: Lowering, uses: Uses, chain: readonly Link[]): boolean {
  return chain.every(({ closure, fact, values }) =>
    closure
      ? isHarmless(b.engine, closure.block, "closure")
      : fact.kind !== "applies" || !values.some((value) => mayBeClosure(value, uses))
  );
}

function argumentTests(b: Lowering, chain: readonly Link[]): Local[] {
  return chain.flatMap(({ fact, values }) => fact.accepts ? [b.call(fact.accepts, ...values)] : []);
}

function allOf(b: Lowering, tests: readonly Local[]): Local {
  return tests.reduce((all, test) => b.call((first: boolean, second: boolean) => first && second, all, test));
}

/** If the loop fails, the stream is made after all, so that the error comes when its item is read. */
function writeEarly(b: Lowering, chain: readonly Link[]): void {
  const [first, { result }] = [chain[0].call, chain.at(-1)!.call];
  const isShort = b.call(isShortSequence, first.args[1], takes(b, first, "range"));
  b.copy(result!, UNDEFINED);
  b.ifSame(allOf(b, [...argumentTests(b, chain), isShort]), TRUE, () => {
    b.catching(() => writeLoop(b, chain, "stream"), () => {});
  });
  b.ifSame(result!, UNDEFINED, () => b.append(chain.map(({ call }) => ({ ...call, isFallback: true }))));
}

function writeChain(b: Lowering, uses: Uses, chain: readonly Link[], ending: Ending): void {
  const [first, last] = [chain[0].call, chain.at(-1)!.call];
  const source = first.args[1];
  const takesRange = takes(b, first, "range");
  const made = uses.soleWriter(source)?.op;
  const tests = argumentTests(b, chain);
  if (made !== "list" && !(made === "range" && takesRange)) tests.push(b.call(isPlainSequence, source, takesRange));
  if (tests.length === 0) return writeLoop(b, chain, ending);
  b.ifSame(allOf(b, tests), TRUE, () => writeLoop(b, chain, ending), () => {
    const calls = chain.map(({ call }) => ({ ...call, isFallback: true, isCollected: false }));
    if (!last.isCollected) return b.append(calls);
    const [mark, output] = [b.mark(), b.local("data")];
    b.append([...calls.slice(0, -1), { ...calls.at(-1)!, result: output }]);
    b.add({ op: "finish" }, [output, mark], last.result);
  });
}
