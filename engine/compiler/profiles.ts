// What unoptimised code notes as it runs: which kinds of value reach its operators, its cell paths and its calls. The
// passes write their code for those.
import { OPERATIONS } from "../runtime/mod.ts";
import {
  isColumnar,
  isList,
  type Member,
  type Operation,
  type Operator,
  Rec,
  type Shape,
  type Span,
  type Value,
} from "../values/mod.ts";

/** A set of kinds is a sum of these. A wide int is one that a JavaScript number cannot hold exactly. */
export const KINDS = { int: 1, wideInt: 2, float: 4, string: 8, other: 16 } as const;

export function kindSeen(value: unknown): number {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? KINDS.int : KINDS.wideInt;
  return typeof value === "number" ? KINDS.float : typeof value === "string" ? KINDS.string : KINDS.other;
}

export class OperatorProfile {
  left: number = 0;
  right: number = 0;
  result: number = 0;

  constructor(private readonly operation: Operation, private readonly span: Span) {}

  apply(left: Value, right: Value): Value {
    this.left |= kindSeen(left);
    this.right |= kindSeen(right);
    const result = this.operation(left, right, this.span);
    this.result |= kindSeen(result);
    return result;
  }
}

/** The kinds of value that one place in the code has given. Ints of all sizes count as one kind here. */
export class ResultProfile {
  kinds: number = 0;

  noted(result: unknown): unknown {
    this.kinds |= typeof result === "bigint" ? KINDS.int : kindSeen(result);
    return result;
  }
}

/** What one call of a built-in command has been given, and what it has given. */
export class CallProfile extends ResultProfile {
  /** The shape of the records in its input, alone or as the rows of a list. Null once there have been several. */
  shape: Shape | null | undefined;
  hasSeenRecord: boolean = false;
  hasSeenOther: boolean = false;

  noteInput(input: unknown): void {
    if (input instanceof Rec) this.hasSeenRecord = true;
    else this.hasSeenOther = true;
    const record = isList(input) && !isColumnar(input) ? input[0] : input;
    if (!(record instanceof Rec)) return;
    this.shape = this.shape === undefined || this.shape === record.cellShape ? record.cellShape ?? null : null;
  }
}

// Each entry belongs to the engine whose tree is its key, and goes when that does.
const operators = new WeakMap<Span, OperatorProfile>();
const calls = new WeakMap<Span, CallProfile>();
const paths = new WeakMap<readonly Member[], ResultProfile>();

/** An operator is known by its span, so that its notes are found again when its code is lowered anew. */
export function operatorProfile(operator: Operator, span: Span): OperatorProfile {
  if (!operators.has(span)) operators.set(span, new OperatorProfile(OPERATIONS[operator], span));
  return operators.get(span)!;
}

/** A call is known by the span of its command's name. */
export function callProfile(head: Span): CallProfile {
  return calls.getOrInsertComputed(head, () => new CallProfile());
}

export function pathProfile(members: readonly Member[]): ResultProfile {
  return paths.getOrInsertComputed(members, () => new ResultProfile());
}
