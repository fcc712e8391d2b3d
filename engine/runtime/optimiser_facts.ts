// What a command may tell the optimiser about itself. The passes know no command by name: they act on these facts.
// Each fact is a promise that a faster way gives just what `run` would, which tests/optimisations_test.ts tries out.
import type { Shape, Span, Value } from "../values/mod.ts";
import type * as quick from "./quick/mod.ts";

/**
 * How optimised code represents a value. Each form can hold any value, so the choice only decides what is fast.
 *
 * `plain` is what commands see. `held` is the same, but a list may be a `Draft`, which shares its array with earlier
 * versions of itself. `int` is like `held`, but a JavaScript number stands for an int, and a float is wrapped (see
 * quick/ints.ts).
 */
export type Form = "plain" | "held" | "int";

/** A function that compiled code calls. */
export interface Helper {
  readonly run: (...args: never[]) => unknown;
  /** The form of each argument; `plain` where none is given. */
  readonly takes?: readonly Form[];
  readonly gives?: Form;
  /** The helper to call instead where the first argument is kept in the form `int`. */
  readonly forInts?: Helper;
  /** The helper to call instead where the command has only ever given floats. */
  readonly forFloats?: Helper;
  /** For a helper that sets one constant field, its `FieldSetter`, whose commonest case the emitter writes out. */
  readonly setsField?: object;
  /** For an edit that only takes items out of a list, and so cannot change what type it has. */
  readonly removes?: boolean;
  /** For an edit that lays the fields of its last argument over those of a record. */
  readonly merges?: boolean;
  /** For an edit that gets a position and a value that is no closure, and puts that in place of the item there. */
  readonly replacesItem?: boolean;
  /** Its result where all its arguments are ints, if that is a safe integer. It must be short, for V8 to inline it. */
  readonly onInts?: (...ints: number[]) => number;
  /** The same for floats, if the result is finite. */
  readonly onFloats?: (...floats: number[]) => number;
  /**
   * What it does with its first argument, if it does not keep it or pass it on.
   * - `reads`: it gives at most a part of it. `searches` is the same, but may remember where items are.
   * - `edits`: it gives a changed list or record, which nothing else holds. Its next two arguments are those that
   *   quick/owner.ts describes, with which it may make the change in place.
   */
  readonly access?: "reads" | "searches" | "edits";
}

/** Which calls a fact is about: those that write exactly these parameters, in any order. */
export interface ForCalls {
  /** The parameters, by their declared names. Their values are passed in this order, but switches pass no value. */
  readonly args?: readonly string[];
  /** Narrows that further. It gets each argument's value where that is a constant, and else undefined. */
  readonly when?: (...constants: (Value | undefined)[]) => boolean;
}

/**
 * A faster way to run a command in its common cases. It gets the input and the arguments as they are, unconverted and
 * unchecked. Where it cannot give the command's result, it gives undefined, and the command runs after all. So it never
 * fails, and has no effects. It promises too that the command starts no program.
 */
export interface Shortcut extends ForCalls, Helper {
  /**
   * Says when the command itself would give a stream where the shortcut gives a list: always, or if its input is one.
   */
  readonly streams?: "always" | "as its input";
  /** A better shortcut for a call whose first argument is one constant column. */
  readonly forColumn?: (column: string) => Partial<Shortcut>;
  /** It is for input that is a plain list, so it may be given the list that a stream only wraps. */
  readonly takesList?: boolean;
  /** It applies only where the result is collected at once. */
  readonly onlyIfCollected?: boolean;
  /** Its first argument is a cell path, and the result is the cell there. */
  readonly followsPath?: "strictly" | "optionally";
  /** For input written as `[$a $b]`: gives the result from the items, two at a time, without making the list. */
  readonly ofPair?: Helper;
  /** For an argument written as `$from..$to`: gets the input, the two bounds, and whether the second is included. */
  readonly ofBounds?: Helper;
  /**
   * For a command whose last argument may be a closure that makes the new value, as with `update`. `input` and
   * `argument` get the command's input and its other argument, and give what the closure is called with. If `input`
   * gives undefined, the shortcut declines. Otherwise `store` does what `run` would do with the closure's result, and
   * must not decline.
   */
  readonly closureGets?: { readonly input: Helper | "the cell"; readonly argument: Helper; readonly store: Helper };
}

/**
 * What a command does to each item of a list, a range or a stream, so that it can be part of one loop with its
 * neighbours in a pipeline. `args` begins with the closure, where there is one, which gets the item as its input too.
 */
export type Stage =
  & ForCalls
  & {
    /** For a stage without a closure: it takes the items of a list one at a time too, as it does those of a stream. */
    readonly mayLead?: boolean;
    /** Gets the arguments, and says whether the stage is right for them. If it is not, the commands run as usual. */
    readonly accepts?: Helper;
  }
  & (
    | {
      /** Gives the closure's result for each item. */
      readonly kind: "maps";
      readonly keepsNull?: boolean;
      /** Makes the error to throw for one that the closure threw. */
      readonly failure: (thrown: unknown, head: Span) => unknown;
    }
    /** Gives the items for which the closure gives true. */
    | { readonly kind: "filters" }
    /** Gives the items for which `test(item)` is true. */
    | { readonly kind: "keeps"; readonly test: Helper }
    /** Leaves out, or stops after, as many items as its argument says. That is 1 if there is none. */
    | { readonly kind: "skips" | "limits" }
    /** Gives each item, and then those of the list `items(...arguments)`. */
    | { readonly kind: "appends"; readonly items: Helper }
    /** Gives a list of two for each item: the item, and the one at the same position of its argument, a list. */
    | { readonly kind: "pairs" }
    /** Gives one item for each. Where `toLone(item)` is true, that is what the command gives for the item alone. */
    | { readonly kind: "applies"; readonly toLone: Helper }
    /** Passes items on while the closure gives true or, if `whilst` is false, until it does. */
    | { readonly kind: "takes"; readonly whilst: boolean }
    /**
     * Stops at the first item whose test comes out as `found`, and gives `found`. With no such item, it gives the
     * opposite. `any` looks for true, and `all` for false.
     */
    | { readonly kind: "searches"; readonly found: boolean }
    /** The closure gets an item and the result so far, which starts as the second argument or else the first item. */
    | { readonly kind: "folds" }
    /** Gives a record of this shape for each item: its position, and the item. */
    | { readonly kind: "numbers"; readonly shape: Shape }
    /** Gives the items of the list `expand(item)` for each item. */
    | { readonly kind: "expands"; readonly expand: Helper }
    /** Gives `change(item, ...arguments)` for each item. */
    | { readonly kind: "changes"; readonly change: Helper }
    /** Gives `finish(total)`, where the total starts as undefined and becomes `add(item, total)` at each item. */
    | { readonly kind: "totals"; readonly add: Helper; readonly finish: Helper; readonly needsOneItem?: boolean }
  );

/** A command that has any of these promises that, without flags, it leaves its caller's environment alone. */
export interface OptimiserFacts {
  readonly shortcuts?: readonly Shortcut[];
  readonly stages?: readonly Stage[];
  /**
   * It reads a stream to its end before it does anything else, so the stream's items may be made beforehand. That holds
   * always, or only where its own result is collected at once.
   */
  readonly readsAll?: "always" | "if collected";
  /** Without flags, all that it does is call its first argument, a closure, with its input and the other arguments. */
  readonly callsClosure?: boolean;
}

/**
 * A command's `optimiser` field. It is called for each call site in hot code. The helpers of runtime/quick are passed
 * in, so that a command need not import them, and they load only when some code is hot.
 */
export type DescribeToOptimiser = (blocks: typeof quick) => OptimiserFacts;

/**
 * What a command does with the rows of its input, from which engine/tables works out the rows and the columns that a
 * pipeline needs. A key is a cell path or a closure.
 */
export type RowFlow =
  /** It gives some of the items, chosen or ordered by the keys that are its arguments. */
  | "reads keys"
  /** It gives items by their places. Without a count, the first two give one item and not a list. */
  | "takes first"
  | "takes last"
  | "takes some"
  | "reverses"
  /** Its result depends only on how many items there are. */
  | "counts"
  /** It gives the cell at a path; records of only the named columns; or records without those. */
  | "gets"
  | "selects"
  | "rejects"
  /** It lists a closure's result for each item, or for each key and value of a record. */
  | "maps"
  | "maps fields"
  /** It lists a record's values; or makes a row of each key and value, under the names that it is given. */
  | "lists fields"
  | "transposes"
  /** It sets a column by a closure that gets the row. The closure's input is the row, or the old cell. */
  | "adds a cell"
  | "replaces a cell"
  | "groups"
  | "joins"
  /** It makes a row of a line of JSON. */
  | "reads json"
  /** It gives a value to a variable that cannot change. */
  | "binds";
