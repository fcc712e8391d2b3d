// The state that the functions of this folder share, which they take as `p`, and small helpers for spans.
import {
  contentOf,
  expectedError,
  isGroup,
  MAX_NESTING,
  type RawPipeline,
  type SourceFile,
  syntaxError,
  SyntaxTree,
  textOfBytes,
  type Token,
  tooDeepError,
  type WordOptions,
} from "../syntax/mod.ts";
import { NuError, type Span, type Type, typeOf, TYPES, type Value } from "../values/mod.ts";
import { currentOverlay, enterFrame, type Scope, type ScopeFrame } from "./names/scope.ts";
import type { Module, Program } from "./program/program.ts";
import type { Block, Callable, Garbage, Literal } from "./program/tree.ts";
import type { SyntaxShape } from "./signatures/shape.ts";
import { emptySignature } from "./signatures/signature.ts";
import { STDLIB_ROOT, type Workspace } from "./workspace.ts";

export type StatementFilter = (tree: SyntaxTree, statement: RawPipeline) => boolean;

/** A function that is being parsed. */
export interface OpenCallable {
  readonly callable: Callable;
  /** A closure may outlive a `mut`, so it may not read one; the top level and a row condition may. */
  readonly mayReadMutable: boolean;
  /** How many loops `break` could leave. */
  loops: number;
}

/** Is told that the name at `span` means entry `id` of one of the program's tables. It may be told more than once. */
export type NameListener = (span: Span, table: "variables" | "decls" | "modules", id: number, isCall?: boolean) => void;

/** The state of one parse. An error is noted and parsing goes on, so that even broken code gives a tree. */
export class Parser {
  readonly program: Program;
  readonly scope: Scope;
  /** The commands numbered below this come from earlier code. */
  readonly firstDecl: number;
  readonly errors: NuError[] = [];
  /** Errors that are reported only if the code has no others. */
  readonly lateErrors: NuError[] = [];
  readonly warnings: NuError[] = [];
  readonly callables: OpenCallable[] = [];
  /** The paths of the files being parsed, outermost first. */
  readonly openPaths: string[] = [];
  /** The module whose body is being parsed, which takes the exports. */
  module: Module | undefined;
  /** The type of `$in` here. */
  inputType: Type = TYPES.any;
  /**
   * Counts the reads of `$in`. A block or a pipeline element compares the count before and after its code is parsed to
   * learn whether that reads `$in`, and then puts the count back, so that the code around it does not see those reads.
   */
  inReads = 0;
  /** True while signatures are read early, by `promiseDefinitions`. Blocks inside them need not do the same. */
  isLookingAhead = false;
  /** The shapes left to try for each word that has met a `oneof`, should that word be parsed again. */
  readonly choices: Map<string, readonly SyntaxShape[]> = new Map();
  /** The tree of each file that has been read. */
  readonly trees: Map<SourceFile, SyntaxTree> = new Map();
  /** The paths at which a module was looked for in vain. A miss is slow, and each `use` tries the same folders. */
  readonly missingFiles: Set<string> = new Set();
  /** If it is set, the statements that it refuses are left out. */
  wantsStatement: StatementFilter | undefined;
  /**
   * The files of each module that was reused and not parsed again, by their start positions. A module that imports such
   * a module depends on those files too.
   */
  readonly reusedFiles: number[] = [];
  onName: NameListener | undefined;
  /** Where unfinished code ends, and the scope of the innermost block that is still open there. */
  cutOffAt: number | undefined;
  framesAtEnd: ScopeFrame[] | undefined;
  #depth = 0;
  #isTooDeep = false;

  constructor(readonly workspace: Workspace, public file: SourceFile) {
    this.program = workspace.program;
    this.scope = workspace.scope;
    this.firstDecl = this.program.decls.length;
  }

  /** The tree of the current file. */
  get syntax(): SyntaxTree {
    return this.trees.get(this.file) ??
      this.useSyntax(new SyntaxTree(this.file, { isFormatted: this.file.name.startsWith(STDLIB_ROOT) }));
  }

  /** Takes a tree as that of the current file, and notes its errors. */
  useSyntax(tree: SyntaxTree): SyntaxTree {
    this.trees.set(this.file, tree);
    this.errors.push(...tree.errors);
    return tree;
  }

  words(span: Span, options?: WordOptions): Token[] {
    return this.syntax.words(span, options, this.errors);
  }

  /** Where the brackets or quotes that open at `start` close, if that is before `limit`. */
  enclosureEnd(start: number, limit: number): number {
    return this.syntax.enclosureAt({ start, end: limit }, this.errors).end;
  }

  /** A piece of the current file, a character for each byte. */
  bytes(span: Span): string {
    return this.file.bytes.slice(span.start - this.file.start, span.end - this.file.start);
  }

  text(span: Span): string {
    return textOfBytes(this.bytes(span));
  }

  firstByte(span: Span): string {
    return span.start < span.end ? this.file.bytes[span.start - this.file.start] : "";
  }

  /** Notes the error `nu::parser::<code>`. */
  fail(code: string, message: string, span: Span, label: string, help?: string): Garbage {
    this.errors.push(syntaxError(code, message, span, label, help));
    return garbage(span);
  }

  expected(what: string, span: Span, help?: string): Garbage {
    this.errors.push(expectedError(what, span, help));
    return garbage(span);
  }

  /** Notes the error `nu::compile::<code>`. */
  failLate(code: string, message: string, span: Span, label: string, help?: string): void {
    this.lateErrors.push(new NuError(`nu::compile::${code}`, message, { label, span, help }));
  }

  /** The result of `parse`, or undefined, with its errors forgotten, if it had any. */
  attempt<Result>(parse: () => Result): Result | undefined {
    const mark = this.errors.length;
    const result = parse();
    if (this.errors.length === mark) return result;
    this.errors.length = mark;
  }

  /** Warns of code that has no effect, which Nushell passes over in silence. */
  warnOfStray(span: Span, label: string): void {
    if (this.isLookingAhead) return;
    this.warnings.push(new NuError("nuts::parser::ignored", "This is ignored.", { label, span }));
  }

  /** Takes back errors that later code has shown to be none. */
  withdraw(errors: readonly NuError[]): void {
    for (const error of errors) {
      const index = this.errors.lastIndexOf(error);
      if (index >= 0) this.errors.splice(index, 1);
    }
  }

  /** Parses one level deeper, or gives `fallback` past the limit. */
  nested<Result>(span: Span, parse: () => Result, fallback: Result): Result {
    // Once past the limit, nothing more is entered: each level on the way out would go as deep again.
    if (this.#isTooDeep || this.#depth >= MAX_NESTING) {
      this.refuseDepth(span.start);
      return fallback;
    }
    this.#depth++;
    const result = parse();
    this.#depth--;
    return result;
  }

  refuseDepth(start: number): Garbage {
    this.errors.push(tooDeepError(start));
    // `attempt` discards ordinary errors, so this one is also kept among the late errors, where it survives.
    if (!this.#isTooDeep) this.lateErrors.push(this.errors.at(-1)!);
    this.#isTooDeep = true;
    return garbage({ start, end: start + 1 });
  }

  /** Parses with a scope of its own. */
  scoped<Result>(parse: () => Result): Result {
    enterFrame(this.scope);
    const result = parse();
    this.scope.frames.pop();
    return result;
  }

  /** Parses code that lies in a module's body but is not one of its definitions. */
  outsideModule<Result>(parse: () => Result): Result {
    const { module } = this;
    this.module = undefined;
    const result = parse();
    this.module = module;
    return result;
  }

  /** Parses a block that runs as a function of its own. */
  inCallable(parse: (callable: Callable) => Block, mayReadMutable: boolean = false, loops: number = 0): Block {
    const firstVariable = this.program.variables.length;
    const callable: Callable = {
      signature: emptySignature(),
      firstVariable,
      endVariable: Infinity,
      reads: [],
      calls: [],
    };
    const { inReads, inputType, module } = this;
    this.callables.push({ callable, mayReadMutable, loops });
    this.module = undefined;
    const block = parse(callable);
    this.callables.pop();
    Object.assign(this, { inReads, inputType, module });
    callable.endVariable = this.program.variables.length;
    block.callable = callable;
    return block;
  }

  newBlock(span: Span): Block {
    const block: Block = { id: this.program.blocks.length, span, pipelines: [], readsIn: false, type: TYPES.any };
    this.program.blocks.push(block);
    return block;
  }

  /** A variable that has no name in scope yet. */
  newVariable(name: string, span: Span, type: Type, isMutable: boolean = false): number {
    return this.program.variables.push({ name, span, type, isMutable }) - 1;
  }

  bind(variable: number, name: string = this.program.variables[variable].name): number {
    currentOverlay(this.scope).variables.set(name, variable);
    return variable;
  }
}

export function garbage(span: Span): Garbage {
  return { kind: "garbage", span, type: TYPES.any };
}

export function literal(value: Value, span: Span): Literal {
  return { kind: "literal", span, type: typeOf(value), value };
}

/** A span with bytes taken off its ends. */
export function trimmed(span: Span, front: number, back: number = 0): Span {
  return { start: span.start + front, end: Math.max(span.start + front, span.end - back) };
}

export function spanOfAll(spans: readonly Span[]): Span {
  return { start: spans[0].start, end: spans.at(-1)!.end };
}

/** The empty place just after a span, where something is missing. */
export function after(span: Span): Span {
  return { start: span.end, end: span.end };
}

/** What lies between a word's brackets. If the last is missing, the tree has an error for it. */
export function inside(p: Parser, span: Span, closer: string): Span {
  if (p.syntax.errors.length > 0) {
    const group = p.syntax.enclosureAt(span);
    if (group.end === span.end && isGroup(group)) return contentOf(group);
  }
  return trimmed(span, 1, span.end - span.start > 1 && p.file.bytes[span.end - p.file.start - 1] === closer ? 1 : 0);
}
