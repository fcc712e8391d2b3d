// Writes what one stage of a fused loop does to one item.
import type { Stage } from "../../runtime/mod.ts";
import { itemOrEnd } from "../../runtime/quick/mod.ts";
import { FALSE, type Instruction, type Local, NULL, type Operand, Property, TRUE, UNDEFINED } from "../ir/ir.ts";
import { calling } from "../ir/builder.ts";
import type { Lowering } from "../lower/lowering.ts";
import { type Applied, suitedTo } from "./facts.ts";
import { inline, type MadeClosure } from "./inlining.ts";

export interface Link extends Applied<Stage> {
  readonly closure: MadeClosure | undefined;
}

/** Where in the loop a stage is written. */
export interface Place {
  /** These jump to this stage's next item, and out of the whole loop. */
  readonly dropItem: () => void;
  readonly stop: () => void;
  /** What the loop is making. */
  readonly outcome: Local;
  /** How many items have come here before, for the kinds of stage that count them. */
  readonly position: Local | undefined;
}

export const COUNTING_KINDS: readonly Stage["kind"][] = ["numbers", "pairs", "skips", "limits"];

export function increment(b: Lowering, counter: Local, { call }: Link): void {
  b.add({ op: "operator", operator: "+", span: call.site.head, mode: { kind: "int" } }, [counter, 1n], counter);
}

/** Whether the stage has counted as many items as its argument says. */
export function hasReachedCount(b: Lowering, position: Local, { call, values }: Link): Local {
  return b.make({ op: "operator", operator: ">=", span: call.site.head, mode: { kind: "int" } }, [
    position,
    values[0] ?? 1n,
  ]);
}

/** Gives the item that the stage passes on or, if it expands, the list of them. */
export function writeStage(b: Lowering, link: Link, item: Operand, place: Place): Operand {
  const { fact, call, values, closure } = link;
  const { dropItem, stop, outcome, position } = place;
  const runClosure = (): Operand => inline(b, closure!, call, item, [item]);
  const unless = (isTrue: boolean, write: () => void): void =>
    isTrue ? b.ifSame(runClosure(), TRUE, () => {}, write) : b.ifSame(runClosure(), TRUE, write);
  switch (fact.kind) {
    case "maps": {
      const result = runClosure();
      if (!fact.keepsNull) b.ifSame(result, NULL, dropItem);
      return result;
    }
    case "filters":
      unless(true, dropItem);
      return item;
    case "keeps":
      b.ifSame(b.call(fact.test, item), FALSE, dropItem);
      return item;
    case "takes":
      unless(fact.whilst, stop);
      return item;
    case "skips":
      b.ifSame(hasReachedCount(b, position!, link), FALSE, () => {
        increment(b, position!, link);
        dropItem();
      });
      return item;
    case "limits":
    case "appends":
      return item;
    case "searches":
      unless(!fact.found, () => {
        b.copy(outcome, fact.found ? TRUE : FALSE);
        stop();
      });
      return NULL;
    case "folds": {
      const fold = (): void => b.copy(outcome, inline(b, closure!, call, outcome, [item, outcome]));
      if (values.length > 1) fold();
      else b.ifSame(outcome, UNDEFINED, () => b.copy(outcome, item), fold);
      return NULL;
    }
    case "expands":
      return b.call(fact.expand, item);
    case "changes":
      return b.call(fact.change, item, ...values);
    case "applies":
      return applyToItem(b, link, item, b.call(fact.toLone, item));
    case "numbers": {
      const numbered = b.make({ op: "record", shape: fact.shape }, [b.slot(position), item]);
      increment(b, position!, link);
      return numbered;
    }
    case "pairs": {
      const partner = b.call(itemOrEnd, values[0], position);
      b.ifSame(partner, UNDEFINED, stop);
      increment(b, position!, link);
      return b.make({ op: "list", spreads: [] }, [item, partner]);
    }
    case "totals":
      b.add(calling(suitedTo(call, fact.add)), [item, outcome], outcome);
      if (fact.needsOneItem) stop();
      return NULL;
  }
}

/** Calls the command on the item alone, for which it may have a shortcut, or else on a list of that one item. */
function applyToItem(b: Lowering, { call, closure }: Link, item: Operand, isLone: Operand): Operand {
  const callOn = (input: Operand, isFallback: boolean): Local => {
    // Only a closure that is made just before its one use can be inlined.
    const own = closure && b.make(closure, closure.args);
    const args = call.args.with(1, input).map((arg) => own && arg === closure.result ? own : arg);
    const instruction: Instruction = {
      ...call,
      args,
      result: b.local(),
      isCollected: true,
      isForItem: true,
      isFallback,
    };
    b.append([instruction]);
    return instruction.result!;
  };
  const result = b.slot();
  b.ifSame(
    isLone,
    TRUE,
    () => b.copy(result, callOn(item, false)),
    () => b.copy(result, new Property(callOn(b.array([item]), true), 0)),
  );
  return result;
}
