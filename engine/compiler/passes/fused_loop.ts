// Writes the one loop that the pass `fusion` makes of a chain of stages.
import type { Stage } from "../../runtime/mod.ts";
import { asStream } from "../../runtime/quick/mod.ts";
import { Closure, locate, MAX_LIST_ITEMS, pollInterrupt, type Span, tooManyItems } from "../../values/mod.ts";
import { Constant, FALSE, type Local, NULL, type Operand, TRUE, UNDEFINED } from "../ir/ir.ts";
import type { Lowering } from "../lower/lowering.ts";
import { COUNTING_KINDS, hasReachedCount, increment, type Link, writeStage } from "./fused_stages.ts";

/** What becomes of the items that come out of the last stage, if that gives items. */
export type Ending = "own result" | "list" | "stream" | "dropped";

/** These mostly give one item for each that they get, so the room for their results can be made beforehand. */
const ONE_FOR_ONE: readonly Stage["kind"][] = ["maps", "changes", "applies", "numbers", "pairs"];

export function writeLoop(b: Lowering, chain: readonly Link[], ending: Ending): void {
  const last = chain.at(-1)!;
  const { site, args: [, source] } = chain[0].call;
  const gathered = ending === "list" || ending === "stream" ? b.slot(new Constant(0n)) : undefined;
  const isSized = chain.every(({ fact }) => ONE_FOR_ONE.includes(fact.kind));
  const outcome = !gathered ? startOutcome(b, last, ending) : isSized ? b.make({ op: "room" }, [source]) : b.array([]);
  const positions = chain.map(({ fact }) => COUNTING_KINDS.includes(fact.kind) ? b.slot(new Constant(0n)) : undefined);
  /** For each stage, the block that it leaves when it wants no more items. Items that are appended later still come. */
  const exits: number[] = [];
  const writeFrom = (index: number, input: Operand, dropItem: () => void): void => {
    if (index === chain.length) return gathered && gather(b, last, outcome, gathered, input);
    const [link, position] = [chain[index], positions[index]];
    const stop = (): void => b.jump("break", exits[index]);
    const output = failingAs(b, link, () => writeStage(b, link, input, { dropItem, stop, outcome, position }));
    if (link.fact.kind === "expands") return writeTurns(index + 1, output);
    if (link.fact.kind !== "limits") return writeFrom(index + 1, output, dropItem);
    // It stops once its last item has been through the later stages, and before the earlier ones see another.
    b.block((rest) => writeFrom(index + 1, output, () => b.jump("break", rest)));
    increment(b, position!, link);
    b.ifSame(hasReachedCount(b, position!, link), TRUE, stop);
  };
  const writeTurns = (index: number, items: Operand): void => {
    const [label, item] = [b.fresh(), b.local()];
    const turn = b.nested(() => {
      if (index === 0) b.callForEffect(pollInterrupt);
      writeFrom(index, item, () => b.jump("continue", label));
    });
    b.add({ op: "iterate", label }, [items], item, [turn]);
  };
  /** Writes the loops over all the items that start before the stage at `end`. */
  const writeSources = (end: number): void =>
    b.block((label) => {
      const start = chain.findLastIndex(({ fact }, index) => index < end && fact.kind === "appends");
      for (let index = Math.max(start, 0); index < end; index++) exits[index] = label;
      if (start < 0) return writeTurns(0, source);
      const { fact, values } = chain[start];
      writeSources(start);
      if (fact.kind === "appends") writeTurns(start + 1, b.call(fact.items, ...values));
    });
  b.catching(() => writeSources(chain.length), (thrown) => rethrow(b, locate, thrown, site.head));
  if (gathered && isSized) b.add({ op: "trim" }, [outcome, gathered]);
  b.copy(last.call.result!, finishOutcome(b, last, ending, outcome));
}

function gather(b: Lowering, last: Link, list: Local, count: Local, item: Operand): void {
  const { head: span } = last.call.site;
  const isFull = b.make({ op: "operator", operator: ">=", span, mode: { kind: "int" } }, [
    count,
    BigInt(MAX_LIST_ITEMS),
  ]);
  b.ifSame(isFull, TRUE, () => rethrow(b, locate, b.call(tooManyItems), span));
  b.add({ op: "put" }, [list, count, item]);
  increment(b, count, last);
}

function startOutcome(b: Lowering, { fact, values }: Link, ending: Ending): Local {
  if (fact.kind === "searches") return b.slot(fact.found ? FALSE : TRUE);
  return b.slot(fact.kind === "folds" ? values[1] ?? UNDEFINED : ending === "dropped" ? NULL : UNDEFINED);
}

function finishOutcome(b: Lowering, link: Link, ending: Ending, outcome: Local): Operand {
  const { fact, call, values, closure } = link;
  if (ending === "stream") return b.call(asStream, outcome, call.site.head);
  if (fact.kind === "totals") return failingAs(b, link, () => b.call(fact.finish, outcome));
  if (fact.kind === "folds" && values.length === 1) {
    // With no items and no start, the command itself says what is wrong.
    const args = call.args.with(1, new Constant([])).map((arg) =>
      arg === values[0] ? new Constant(new Closure(closure!.block, [])) : arg
    );
    const empty = { ...call, args, result: undefined, isFallback: true, isCollected: true };
    b.ifSame(outcome, UNDEFINED, () => b.append([empty]));
  }
  return outcome;
}

/** What a stage throws points at its command, unless it has a place already. */
function failingAs(b: Lowering, { fact, call }: Link, write: () => Operand): Operand {
  let result: Operand = NULL;
  b.catching(
    () => result = write(),
    (thrown) => rethrow(b, fact.kind === "maps" ? fact.failure : locate, thrown, call.site.head),
  );
  return result;
}

function rethrow(b: Lowering, failure: (thrown: unknown, head: Span) => unknown, thrown: Local, head: Span): void {
  b.add({ op: "throw" }, [b.call(failure, thrown, head)]);
}
