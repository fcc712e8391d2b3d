// Runs a built-in command by its shortcut, where it has one for the call, and as usual where that declines:
//
//     t2 = call lengthOf (t1)
//     if t2 is undefined { t2 = builtin length (t1) }
//
// A shortcut gives a list where the command would give a stream. Whatever could tell the two apart gets a stream.
import type { Helper, Shortcut } from "../../runtime/mod.ts";
import { asStream, isPlainSequence, isShortSequence, unwrapped } from "../../runtime/quick/mod.ts";
import { CellPath, locate, member, type Span } from "../../values/mod.ts";
import { calling } from "../ir/builder.ts";
import { Constant, type Instruction, type IrFunction, Local, NULL, type Operand, UNDEFINED } from "../ir/ir.ts";
import { rewriteBlocks, Uses, walk } from "../ir/walk.ts";
import type { Lowering } from "../lower/lowering.ts";
import { callProfile } from "../profiles.ts";
import { type Applied, applying, type Call, factsOf, suitedTo } from "./facts.ts";
import { inlinable, inline, type MadeClosure } from "./inlining.ts";

/** The instructions that treat a list and a stream of its items alike. */
const ITEM_READERS: readonly Instruction["op"][] = [
  "finish",
  "collect",
  "drain",
  "excuse",
  "iterate",
  "room",
  "if",
  "peek",
];

const UNWRAPPED: Helper = { run: unwrapped, takes: ["held"], gives: "held" };

export function useShortcuts(fn: IrFunction, b: Lowering): boolean {
  const uses = new Uses(fn.body);
  /** The locals whose list stands for a stream, each with the call that would have made it. */
  const standIns = new Map<Operand, Span>();
  const quickCalls = new Set<Instruction>();
  const quickResults = new Set<Operand>();
  let hasInlined = false;
  fn.body = rewriteBlocks(fn.body, (block) => {
    const moved = new Set<Instruction>();
    return b.nested(() =>
      block.forEach((instruction, index) => {
        const applied = narrowed(applying(factsOf(instruction).shortcuts, instruction));
        const input = instruction.args[1];
        if (!applied || input === UNDEFINED || applied.fact.onlyIfCollected && !applied.call.isCollected) {
          return b.append([instruction]);
        }
        const { call, fact, values } = applied;
        const closure = fact.closureGets && inlinable(b, uses, block, values.at(-1)!, 1);
        const bounds = rangeJustBefore(uses, block[index - 1], applied);
        const fallback = (): void =>
          b.append([...bounds ? [{ ...bounds }] : [], { ...call, isFallback: true, isQuiet: true }]);
        const written = b.nested(() => {
          if (closure) return writeWithClosure(b, applied, closure, fallback);
          writeShortcut(
            b,
            applied,
            block[index - 1],
            bounds,
            {
              mayWrap: input === fn.parameters[2] || !quickResults.has(input) && mayBeStream(uses, input),
              isStandIn: standIns.has(input),
            },
          );
          b.ifSame(call.result!, UNDEFINED, fallback);
        });
        walk(written, (each) => each.op === "call" && each.args[0] === input && quickCalls.add(each));
        b.append(written);
        call.result!.likely = callProfile(call.site.head).kinds;
        quickResults.add(call.result!);
        if (bounds) moved.add(bounds);
        hasInlined ||= closure !== undefined;
        const streams = fact.streams === "always" || fact.streams && standIns.has(input);
        if (streams && !call.isCollected) standIns.set(call.result!, call.site.head);
      })
    ).filter((instruction) => !moved.has(instruction));
  });
  const readsItems = (reader: Instruction): boolean =>
    ITEM_READERS.includes(reader.op) || quickCalls.has(reader) ||
    reader.op === "call" && (reader.helper === isPlainSequence || reader.helper === isShortSequence);
  fn.body = rewriteBlocks(fn.body, (block) =>
    b.nested(() => {
      for (const reader of block) {
        const streamFor = (arg: Operand): Operand =>
          standIns.has(arg) ? b.make(calling(asStream), [arg, standIns.get(arg)], "data") : arg;
        if (!readsItems(reader)) reader.args = reader.args.map(streamFor);
        b.append([reader]);
      }
    }));
  return hasInlined;
}

/** Whether it comes from a command or a fused loop, and so may be a stream that only wraps a list or a draft. */
function mayBeStream(uses: Uses, input: Operand): boolean {
  return input instanceof Local && input.type === "data" && uses.writersOf(input).some((writer) => {
    const source = writer.op === "copy" ? uses.soleWriter(writer.args[0]) : writer;
    return source?.op === "command" || source?.op === "builtin" && !source.isFallback ||
      source?.op === "call" && source.helper === asStream;
  });
}

/** The instruction that makes the call's one argument, if that is written `$from..$to` and the shortcut takes bounds. */
function rangeJustBefore(
  uses: Uses,
  before: Instruction | undefined,
  { fact, values }: Applied<Shortcut>,
): Instruction | undefined {
  const isArgument = before?.op === "range" && before.result === values[0] && uses.soleReader(before.result);
  return isArgument && fact.ofBounds && before.args[1] === NULL ? before : undefined;
}

function writeShortcut(
  b: Lowering,
  applied: Applied<Shortcut>,
  before: Instruction | undefined,
  bounds: Instruction | undefined,
  { mayWrap, isStandIn }: { readonly mayWrap: boolean; readonly isStandIn: boolean },
): void {
  const { call, fact, values } = applied;
  const { args: [, input], result } = call;
  const path = fact.followsPath && constantPath(values[0]);
  if (path) {
    const { members } = path.loosened(fact.followsPath === "optionally", false);
    // A column of a stream is a stream, so a list may be given for it only where the difference cannot be seen.
    return b.add({ op: "peek", members, readsColumns: call.isCollected || !isStandIn }, [input], result);
  }
  if (bounds?.op === "range") {
    return b.add(calling(fact.ofBounds!), [input, bounds.args[0], bounds.args[2], bounds.inclusive], result);
  }
  const list = before?.result === input ? before : undefined;
  if (fact.ofPair && list?.op === "list" && list.args.length > 1 && !list.spreads.includes(true)) {
    return b.copy(result!, list.args.reduce((left, right) => b.call(suitedTo(call, fact.ofPair!), left, right)));
  }
  const isUnwrapped = mayWrap && fact.streams !== "as its input" && (fact.takes?.[0] === "held" || fact.takesList);
  callOn(b, fact, isUnwrapped ? b.make(calling(UNWRAPPED), [input], "data") : input, values, call);
}

function callOn(b: Lowering, helper: Helper, input: Operand, values: readonly Operand[], call: Call): void {
  if (helper.access !== "edits") return b.add(calling(helper), [input, ...values], call.result);
  const inputShape = callProfile(call.site.head).shape ?? undefined;
  // The pass `ownership` fills in the two arguments that let it edit in place.
  b.add({ op: "call", helper, inputShape }, [input, UNDEFINED, UNDEFINED, ...values], call.result);
}

function narrowed(applied: Applied<Shortcut> | undefined): Applied<Shortcut> | undefined {
  const members = applied?.fact.forColumn && constantPath(applied.values[0])?.members;
  if (members?.length !== 1 || typeof members[0].key !== "string" || members[0].anyCase || members[0].optional) {
    return applied;
  }
  return { ...applied!, fact: { ...applied!.fact, ...applied!.fact.forColumn!(members[0].key) } };
}

function constantPath(operand: Operand): CellPath | undefined {
  const value = operand instanceof Constant ? operand.value : undefined;
  if (typeof value === "string") return new CellPath([member(value)]);
  return value instanceof CellPath && value.members.length > 0 ? value : undefined;
}

/** `update count { $in + 1 }` on one record or one item. */
function writeWithClosure(
  b: Lowering,
  { call, fact, values }: Applied<Shortcut>,
  closure: MadeClosure,
  fallback: () => void,
): void {
  const [input, path] = [call.args[1], values[0]];
  const gets = fact.closureGets!;
  const old = gets.input === "the cell"
    ? b.make({ op: "peek", members: constantPath(path)!.members }, [input])
    : b.call(gets.input, input, path);
  b.ifSame(old, UNDEFINED, fallback, () => {
    const hasParameter = b.program.blocks[closure.block].callable!.signature.required.length > 0;
    const args = hasParameter ? [b.call(gets.argument, input, path)] : [];
    let cell: Operand = NULL;
    b.catching(
      () => cell = inline(b, closure, call, old, args),
      (thrown) => b.add({ op: "throw" }, [b.call(locate, thrown, call.site.head)]),
    );
    callOn(b, gets.store, input, [path, cell], call);
  });
}
