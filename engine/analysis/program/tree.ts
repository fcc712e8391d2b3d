// The checked tree. It is plain data, and refers to variables, commands and blocks by their numbers in the `Program`.
import type { Member, Operator, Span, Type, Value } from "../../values/mod.ts";
import type { ScopeFrame } from "../names/scope.ts";
import type { Signature } from "../signatures/signature.ts";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
  type: Type;
}

/** How a string was written, where its value alone does not say. */
export type LiteralForm = "raw" | "path" | "directory";

export interface Literal extends Node<"literal"> {
  readonly value: Value;
  readonly form?: LiteralForm;
}

export interface Variable extends Node<"variable"> {
  readonly variable: number;
}

/** The name after `let`, `mut`, `const` or `for`. */
export interface VariableDeclaration extends Node<"declaration"> {
  readonly variable: number;
  readonly isAnnotated: boolean;
}

export interface PathAccess extends Node<"path"> {
  readonly head: Expression;
  readonly members: readonly Member[];
}

export interface RangeExpression extends Node<"range"> {
  readonly start?: Expression;
  readonly next?: Expression;
  readonly end?: Expression;
  readonly inclusive: boolean;
  /** The spans of the one or two `..`. */
  readonly dots: readonly Span[];
}

export interface Interpolation extends Node<"interpolation"> {
  readonly parts: readonly Expression[];
  /** Written `$"…"`, as against a bare word that holds parentheses. If it is a glob, it is not expanded. */
  readonly isQuoted: boolean;
}

/** `...value`, in a list, a record or a call. The span includes the dots. */
export interface Spread extends Node<"spread"> {
  readonly value: Expression;
}

export interface ListExpression extends Node<"list"> {
  readonly items: readonly Expression[];
}

export interface TableExpression extends Node<"table"> {
  readonly columns: readonly Expression[];
  readonly rows: readonly (readonly Expression[])[];
}

export interface RecordField {
  readonly kind: "field";
  readonly key: Expression;
  readonly value: Expression;
}

export interface RecordExpression extends Node<"record"> {
  readonly items: readonly (RecordField | Spread)[];
}

export interface Binary extends Node<"binary"> {
  readonly operator: Operator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Not extends Node<"not"> {
  readonly operand: Expression;
}

export interface Assignment extends Node<"assignment"> {
  /** The operator of `+=` and its kin. */
  readonly operator?: Operator;
  readonly operatorSpan: Span;
  readonly target: Expression;
  readonly value: Expression;
}

/**
 * Code inside other code. A `subexpression` is in parentheses; a `block` is in braces and shares the scope around it;
 * a `pipeline` is the right side of `=`; a `closure` or a row `condition` becomes a value.
 */
export interface Nested extends Node<"subexpression" | "block" | "pipeline" | "closure" | "condition"> {
  readonly block: number;
}

/** An argument behind a word such as `in` or `else`. The span includes the word. */
export interface KeywordArgument extends Node<"keyword"> {
  readonly word: string;
  readonly wordSpan: Span;
  readonly value: Expression;
}

export interface SignatureExpression extends Node<"signature"> {
  readonly signature: Signature;
}

export type Pattern =
  | { readonly kind: "value"; readonly span: Span; readonly value: Value }
  | { readonly kind: "variable"; readonly span: Span; readonly variable: number }
  | { readonly kind: "ignore"; readonly span: Span }
  | { readonly kind: "rest"; readonly span: Span; readonly variable?: number }
  | { readonly kind: "list"; readonly span: Span; readonly items: readonly Pattern[] }
  | { readonly kind: "record"; readonly span: Span; readonly fields: readonly (readonly [string, Pattern])[] }
  | { readonly kind: "or"; readonly span: Span; readonly options: readonly Pattern[] };

export interface MatchArm {
  readonly pattern: Pattern;
  readonly guard?: Expression;
  readonly body: Expression;
}

export interface MatchBlock extends Node<"arms"> {
  readonly arms: readonly MatchArm[];
}

export type Argument =
  /** An `unknown` one is a flag or word that a wrapped command passes on. */
  | { readonly kind: "positional" | "unknown"; readonly value: Expression }
  | { readonly kind: "spread"; readonly value: Spread }
  /** `flag` is its place among the signature's flags, and `span` covers only its name. */
  | { readonly kind: "flag"; readonly flag: number; readonly span: Span; readonly value?: Expression };

/** What the parser worked out for `use`, `source`, `overlay` and their kin. */
export interface Resolution {
  /** The code that the call runs: a file, or a module's `export-env`. */
  readonly block?: number;
  /** The file that this code came from. */
  readonly path?: string;
  readonly overlay?: string;
  /** For `run`, the script's `main`. */
  readonly main?: number;
  /** For an extern, the name that it was imported under, which is what runs. */
  readonly program?: string;
  /** For `scope variables`, those that are in scope. */
  readonly variables?: ReadonlyMap<string, number>;
  /** For `scope commands` and its kin, the names of the blocks around the call. */
  readonly frames?: readonly ScopeFrame[];
  /** For `for`, a type that each item must be checked against. */
  readonly itemType?: Type;
}

/** A call of any declared command. Keywords such as `if` and `def` are calls too. */
export interface CallExpression extends Node<"call"> {
  readonly decl: number;
  readonly head: Span;
  readonly args: readonly Argument[];
  readonly wantsHelp?: boolean;
  resolved?: Resolution;
}

/** A call of a program; with `isBuiltin`, of the built-in command that `%$name` names at run time. */
export interface ExternalCall extends Node<"external"> {
  readonly head: Expression;
  readonly args: readonly Expression[];
  readonly isBuiltin?: boolean;
}

/** `NAME=value command` */
export interface EnvPrefix extends Node<"with-env"> {
  readonly variables: readonly RecordField[];
  readonly body: Expression;
}

/** A definition under its `@attribute` lines. */
export interface Attributed extends Node<"attributed"> {
  readonly attributes: readonly Expression[];
  readonly item: Expression;
}

/** What could not be parsed. */
export type Garbage = Node<"garbage">;

export type Expression =
  | Literal
  | Variable
  | VariableDeclaration
  | PathAccess
  | RangeExpression
  | Interpolation
  | Spread
  | ListExpression
  | TableExpression
  | RecordExpression
  | Binary
  | Not
  | Assignment
  | Nested
  | KeywordArgument
  | SignatureExpression
  | MatchBlock
  | CallExpression
  | ExternalCall
  | EnvPrefix
  | Attributed
  | Garbage;

export interface Redirection {
  readonly source: "stdout" | "stderr" | "both";
  /** The span of the operator. */
  readonly span: Span;
  /** Without a file, the stream goes down the pipe. */
  readonly file?: Expression;
  readonly append: boolean;
}

export interface Element {
  readonly expression: Expression;
  /** The `|` before it. */
  readonly pipe?: Span;
  readonly redirections: readonly Redirection[];
  /** It is not the first of its pipeline and reads `$in`, so its input is collected. */
  readonly readsIn: boolean;
}

export interface Pipeline {
  readonly elements: readonly Element[];
}

export interface Block {
  readonly id: number;
  span: Span;
  pipelines: readonly Pipeline[];
  /** It reads `$in`, so its input is collected. */
  readsIn: boolean;
  /** The type of its result. */
  type: Type;
  /** Present where the block is a function of its own: a closure, a command's body or a whole file. */
  callable?: Callable;
}

/** What analysis has found out about a block that is a function of its own. */
export interface Callable {
  signature: Signature;
  /** Its variables are those numbered from `firstVariable` up to, but not including, `endVariable`. */
  readonly firstVariable: number;
  endVariable: number;
  /** The outer variables that it reads itself. */
  readonly reads: number[];
  /** The custom commands that it calls, whose outer variables it must carry too. */
  readonly calls: number[];
  /** A `def --env`. */
  keepsEnv?: boolean;
}

/** The variables that always exist. */
export const NU_VARIABLE = 0;
export const IN_VARIABLE = 1;
export const ENV_VARIABLE = 2;
/** The prompt sets it; unlike the others, it is an ordinary variable of the top level. */
export const ANS_VARIABLE = 3;

export function positionalsOf(call: CallExpression): Expression[] {
  return call.args.flatMap((argument) => argument.kind === "positional" ? [argument.value] : []);
}

/** The last use of a flag in a call. */
export function flagOf(call: CallExpression, signature: Signature, name: string): FlagArgument | undefined {
  return call.args.findLast((each): each is FlagArgument =>
    each.kind === "flag" && signature.flags[each.flag].name === name
  );
}

export type FlagArgument = Extract<Argument, { kind: "flag" }>;

export const RESERVED_VARIABLES: ReadonlyMap<string, number> = new Map([
  ["nu", NU_VARIABLE],
  ["in", IN_VARIABLE],
  ["env", ENV_VARIABLE],
  ["ans", ANS_VARIABLE],
]);
