// The intermediate representation: what lowering makes of the tree, what the passes rewrite, and what the emitter turns
// into JavaScript. A function is a list of instructions. Each does one thing to operands that are already worked out,
// and may put its result in a local. Control flow stays structured: an `if` or a loop holds lists of its own.
//
// `$xs | get 0 | $in + 1` is, without the parts that watch for programs:
//
//     t1 = builtin get (v4, 0)
//     t2 = collect (t1)
//     t3 = operator + (t2, 1)
import type { Parameter } from "../../analysis/mod.ts";
import type { BuiltinCallSite, Converter, Form, Helper } from "../../runtime/mod.ts";
import type { EndedCall, Member, Operator, Shape, Span, Type, Value } from "../../values/mod.ts";

/** A `value` is finished. `data` may also be a stream, or undefined where nothing is piped in. */
export type LocalType = "value" | "data";

/** A Nu variable or a temporary. */
export class Local {
  /** How it keeps its value. The emitter converts wherever an instruction wants another form. */
  form: Form = "plain";
  /** It has been seen to hold ints. That is a guess, which may cost speed but never changes a result. */
  expectsInt: boolean = false;
  /** The kinds of value that it is likely to hold, as a sum of `KINDS`, or 0. That is a guess too. */
  likely: number = 0;

  constructor(readonly id: number, public type: LocalType, readonly variable?: number) {}
}

/** A value of the program, or an object of the runtime. */
export class Constant {
  constructor(readonly value: unknown) {}
}

/** A property of an object of the runtime, such as a frame's `env`. It is read where it is used. */
export class Property {
  constructor(readonly owner: Operand, readonly name: string | number) {}
}

export type Operand = Local | Constant | Property;

// A `true` in the source gets a `Constant` of its own. So to recognise a value, compare an operand's `value`, and not
// the operand with one of these.
export const NULL: Constant = new Constant(null);
export const TRUE: Constant = new Constant(true);
export const FALSE: Constant = new Constant(false);
export const UNDEFINED: Constant = new Constant(undefined);

/** One argument of a built-in command, as it was written. */
export interface WrittenArgument {
  readonly parameter: Parameter;
  readonly isSpread: boolean;
  readonly convert: Converter | undefined;
  readonly span: Span;
}

/** What an instruction does. The comments name its operands, in order. */
export type Operation =
  // These move data and call the runtime.
  /** `isFinal` marks an assignment to a variable that nothing can read if the assignment's expression fails. */
  | { readonly op: "copy"; readonly isFinal?: boolean }
  /** For an edit, `inputShape` is that of all the records that it has been given so far. */
  | { readonly op: "call"; readonly helper: Helper; readonly inputShape?: Shape }
  /** The receiver, then the arguments. */
  | { readonly op: "method"; readonly name: string }
  /** The class, then the arguments. */
  | { readonly op: "new" }
  /** An object and the new value of its property. */
  | { readonly op: "store"; readonly name: Property["name"] }
  /** An object of the runtime, whose keys never come from the user. */
  | { readonly op: "object"; readonly keys: readonly string[] }
  /** An array for the runtime, where `list` makes one for the program. */
  | { readonly op: "array" | "list"; readonly spreads: readonly boolean[] }
  /** An array for one result from each item of the operand. It may begin with fewer slots. */
  | { readonly op: "room" }
  /** An array, a position up to its length, and the item to put there. */
  | { readonly op: "put" }
  /** An array from `room`, and how many of its slots have been filled. The rest are cut off. */
  | { readonly op: "trim" }
  // These are Nu's own operations.
  | { readonly op: "record"; readonly shape: Shape }
  /** The captured values. */
  | { readonly op: "closure"; readonly block: number }
  /** A record, then new cells for these keys. It gives undefined unless the record has this shape. */
  | { readonly op: "reshape"; readonly shape: Shape; readonly keys: readonly string[] }
  /** The record's cell under this key. It gives undefined if there is no such cell, or no record. */
  | { readonly op: "field"; readonly key: string }
  /** The start, the next and the end. Only `iterate` and `room` can read the result of `count`, and only once. */
  | { readonly op: "range" | "count"; readonly inclusive: boolean; readonly span: Span }
  /** The frame, then the parts of an interpolated string. */
  | { readonly op: "text" }
  | { readonly op: "operator"; readonly operator: Operator; readonly span: Span; mode?: OperatorMode }
  | { readonly op: "not" }
  /** `path` follows a cell path. `peek` gives undefined in place of doing anything slow, or failing. */
  | { readonly op: "path"; readonly members: readonly Member[] }
  /** With `readsColumns`, a name at the end of the path may also stand for a column of a table. */
  | { readonly op: "peek"; readonly members: readonly Member[]; readonly readsColumns?: boolean }
  /** Calls `fail` unless the value is plainly of the type. `fail` may still let it pass. */
  | { readonly op: "check"; readonly type: Type; readonly fail: (value: Value) => void }
  /** Whether the value fits one of these constant patterns. */
  | { readonly op: "matches"; readonly patterns: readonly Value[] }
  /** The site, the input, the frame and the outputs, then the written arguments. */
  | BuiltinCall
  /** A custom command: the frame, the captures, the input and the outputs, then its parameters and their spans. */
  | { readonly op: "command"; readonly block: number; readonly call: EndedCall; isCollected?: boolean }
  // These end streams and programs, as runtime/running.ts describes. All but the first two take a mark.
  | { readonly op: "mark" | "collect" }
  /** The data and the mark; for `drain`, the frame too. */
  | { readonly op: "finish" | "drain" | "excuse" }
  // These are control flow.
  /** Runs its first block if its two operands are the same, and else its second, if it has one. */
  | { readonly op: "if" }
  /** Runs the block whose patterns the value fits, if there is one. */
  | { readonly op: "switch"; readonly cases: readonly (readonly Value[])[] }
  | { readonly op: "block"; readonly label: number }
  /** `iterate` puts each item of its operand in its result. */
  | { readonly op: "loop" | "iterate"; readonly label: number }
  | { readonly op: "break" | "continue"; readonly label: number }
  | { readonly op: "return" | "throw" }
  /** Its second block handles what the first throws, which goes in its result. */
  | { readonly op: "catch" }
  | { readonly op: "finally" };

export interface BuiltinCall {
  readonly op: "builtin";
  readonly site: BuiltinCallSite;
  readonly written: readonly WrittenArgument[];
  /** It collects its own result, and settles the programs that it starts. */
  isCollected?: boolean;
  /** It is what runs where a faster way, just before it, has declined. */
  isFallback?: boolean;
  /** It is for one item in a fused loop, and so is no stage itself. */
  isForItem?: boolean;
  /** It starts no program. */
  isQuiet?: boolean;
}

/** The operands that an operator's code is written for. Any others still get the right result, more slowly. */
export type OperatorMode =
  | { readonly kind: "int" | "wide int" | "string" | "any" }
  | { readonly kind: "float"; readonly areInts: readonly [left: boolean, right: boolean] };

export type Instruction = Operation & {
  args: Operand[];
  result?: Local;
  blocks: Instruction[][];
};

/** The instructions of one or more kinds. */
export type InstructionOf<Op extends Operation["op"]> = Instruction & { readonly op: Op };

export interface IrFunction {
  readonly parameters: readonly Local[];
  body: Instruction[];
  /** The form in which it gives its result. */
  readonly gives: Form;
}

/** Where the operands of `builtin` stand. */
export const BUILTIN_FRAME = 2;
export const BUILTIN_OUTPUTS = 3;
export const FIRST_ARGUMENT = 4;
