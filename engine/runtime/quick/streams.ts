// What loops in optimised code need of lists, ranges and streams.
import { streamOf } from "../../lib/collections/mod.ts";
import {
  Carrier,
  Draft,
  type Held,
  inMemory,
  isColumnar,
  isList,
  type List,
  ListStream,
  type Output,
  Range,
  type Span,
  type Value,
} from "../../values/mod.ts";
import type { ListVersion } from "../../values/versions/list_version.ts";
import { Cursor } from "../cursor.ts";
import type { Helper } from "../optimiser_facts.ts";
import { buildRange } from "../support.ts";
import { boxPlain, type Unboxed } from "./ints.ts";

/** Whether a command that works on items would do nothing with this input but read its items. */
export const isPlainSequence: Helper = {
  run: (input: Output | Held, takesRange: boolean): boolean =>
    !isColumnar(input as Output) && (isList(input) || input instanceof Draft ||
      (input instanceof ListStream ? !input.metadata : takesRange && input instanceof Range)),
  takes: ["held"],
  access: "reads",
};

/** Working out this many items costs about what making their stream does. */
const FEW_ITEMS = 32;

/** As `isPlainSequence`, for input that is in memory and has few items. */
export const isShortSequence: Helper = {
  run(input: Output | Held, takesRange: boolean): boolean {
    const items = input instanceof Draft
      ? input
      : input instanceof Carrier && input.metadata
      ? undefined
      : inMemory(input);
    if (items instanceof Range) return takesRange && items === input && items.intCount! <= FEW_ITEMS;
    return items !== undefined && items.length <= FEW_ITEMS;
  },
  takes: ["held"],
  access: "reads",
};

/** A stream of a draft's items. Optimised code that gets it unread takes the draft back out. */
class DraftStream extends ListStream {
  unread: Draft | undefined;

  constructor(draft: Draft) {
    super(itemsOfDraft(draft));
    this.unread = draft;
  }

  override next(): IteratorResult<Value> {
    this.unread = undefined;
    return super.next();
  }

  override collect(): Value[] {
    return this.unread?.toList().slice() ?? super.collect();
  }
}

function* itemsOfDraft(draft: Draft): Generator<Value> {
  yield* draft.toList();
}

/** A list that stands for a stream, as that stream. Anything else stays as it is. */
export const asStream: Helper = {
  run(output: Output | Held, head: Span): Output {
    const stream = output instanceof Draft
      ? new DraftStream(output)
      : isList(output)
      ? streamOf(output as Value[])
      : undefined;
    if (stream) stream.span = head;
    return stream ?? output as Output;
  },
  takes: ["held"],
};

/** For code that treats a list and a stream of its items alike. */
export function unwrapped(input: Output | Held | undefined): Output | Held | undefined {
  if (!(input instanceof ListStream) || input.metadata) return input;
  return (input instanceof DraftStream ? input.unread : isList(input.inMemory) ? input.inMemory : undefined) ?? input;
}

export function collectHeld(input: Output | Held | undefined): Held {
  if (!(input instanceof Carrier)) return input ?? null;
  return input instanceof DraftStream && input.unread || input.collect();
}

/** The item of a list at a position, or undefined past its end. */
export const itemOrEnd: Helper = {
  run: (list: List | ListVersion, position: number) => isList(list) ? list[position] : list.at(position),
  takes: ["held", "int"],
  gives: "held",
};

/** The cursor of `for … in start..next..end`. */
export function counting(start: Unboxed, next: Unboxed, end: Unboxed, inclusive: boolean, span: Span): Cursor {
  return Cursor.over(buildRange(boxPlain(start), boxPlain(next), boxPlain(end), inclusive, span));
}
