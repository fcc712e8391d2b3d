// The analysed code of one file, arranged for the questions that rules ask of it.
import {
  type Block,
  builtinName,
  type CallExpression,
  childrenOf,
  type Expression,
  expressionsOf,
  type ParseResult,
  type Pipeline,
  type Program,
  type Workspace,
} from "../../analysis/mod.ts";
import type { Span } from "../../base/mod.ts";
import type { SyntaxTree } from "../../syntax/mod.ts";
import { Uses } from "./uses.ts";

/** What a file's top level does when it is not there to run: it declares, or it sets the shell up. */
const SETS_UP =
  /^(?:def|extern|alias|let|mut|const|use|module|hide|hide-env|load-env|source|source-env|overlay |plugin |export)/;
const IN_MODULE = /^(?:def|extern|alias|const|use|module|export)/;
const START_UP_FILE = /(?:^|[\\/])(?:config|env|login)\.nu$|[\\/]autoload[\\/]/;

export class LintedFile {
  readonly program: Program;
  readonly syntax: SyntaxTree;
  readonly root: Block;
  /** Analysis found errors, so parts of the code are missing from `expressions`. */
  readonly hasErrors: boolean;
  /** All that is written in this file, outer ones first. */
  readonly expressions: Expression[] = [];
  readonly calls: CallExpression[] = [];
  /** The top level, and then the code of each block, closure and subexpression. */
  readonly blocks: Block[];
  readonly uses: Uses;
  /**
   * The file is there for `source`, as a part of a configuration is, so whoever loads it may use all that its top level
   * declares. That is so unless it is a module, has a `main`, or does some work of its own.
   */
  readonly isSourced: boolean;
  /** It has exports, a `main` or a `#!` line, which say how it is meant to be used. */
  readonly hasEntry: boolean;
  readonly #parents = new Map<Expression, Expression>();
  #callsByName: Map<string | undefined, CallExpression[]> | undefined;

  constructor(readonly workspace: Workspace, { syntax, block, errors }: ParseResult, leftOut: readonly string[]) {
    this.program = workspace.program;
    this.syntax = syntax;
    this.root = block;
    this.blocks = [block];
    this.hasErrors = errors.length > 0;
    for (const expression of expressionsOf(block)) this.#collect(expression);
    this.uses = new Uses(this, leftOut);
    this.hasEntry = this.#isScript() || this.#hasStatement(/^export/);
    this.isSourced = this.#looksSourced();
  }

  text(span: Span): string {
    return this.syntax.text(span);
  }

  /** The name of the built-in command that an expression calls, if it calls one. */
  builtinOf(expression: Expression | undefined): string | undefined {
    return expression?.kind === "call" ? builtinName(this.program, expression.decl) : undefined;
  }

  callsOf(...names: string[]): CallExpression[] {
    const byName = this.#callsByName ??= Map.groupBy(this.calls, (call) => this.builtinOf(call));
    const calls = names.flatMap((name) => byName.get(name) ?? []);
    return names.length > 1 ? calls.sort((a, b) => a.span.start - b.span.start) : calls;
  }

  parentOf(expression: Expression): Expression | undefined {
    return this.#parents.get(expression);
  }

  /** The expressions around one, from the inside out. */
  *ancestorsOf(expression: Expression): Iterable<Expression> {
    for (let parent = this.parentOf(expression); parent; parent = this.parentOf(parent)) yield parent;
  }

  /** The code of a block, a closure or a subexpression. */
  blockOf(expression: Expression | undefined): Block | undefined {
    return expression && "block" in expression ? this.program.blocks[expression.block] : undefined;
  }

  /** Whether a statement is the last of its block, whose value it then is. */
  isLastStatement(expression: Expression): boolean {
    const block = this.blockOf(this.parentOf(expression)) ?? this.root;
    return block.pipelines.at(-1)?.elements[0].expression === expression;
  }

  /** An alias brings its arguments along from where it was defined, and those are not written here. */
  #collect(expression: Expression): void {
    this.expressions.push(expression);
    if (expression.kind === "call") this.calls.push(expression);
    const block = this.blockOf(expression);
    if (block) this.blocks.push(block);
    for (const child of childrenOf(this.program, expression)) {
      if (child.span.start < expression.span.start || child.span.end > expression.span.end) continue;
      this.#parents.set(child, expression);
      this.#collect(child);
    }
  }

  /** The first expression of each statement of the top level, without its attributes. */
  get #heads(): Expression[] {
    return this.root.pipelines.map(({ elements: [{ expression }] }) =>
      expression.kind === "attributed" ? expression.item : expression
    );
  }

  #hasStatement(start: RegExp): boolean {
    return this.#heads.some(({ span }) => start.test(this.syntax.bytes(span)));
  }

  #isScript(): boolean {
    return this.syntax.file.bytes.startsWith("#!") || this.#hasStatement(/^(?:export )?def (?:--\w+ )*["']?main\b/);
  }

  #looksSourced(): boolean {
    const { name } = this.syntax.file;
    if (START_UP_FILE.test(name) || this.#hasStatement(/^(?:alias|extern|\$env\.(?:config|PROMPT))/)) return true;
    if (this.#isScript()) return false;
    // `use` refuses a file that runs code, so such a file's exports can be had only through `source`.
    if (this.hasEntry) {
      return this.#heads.some((head) => !IN_MODULE.test(this.builtinOf(head) ?? "") && head.kind !== "garbage");
    }
    return this.#heads.every((head) => head.kind === "assignment" || SETS_UP.test(this.builtinOf(head) ?? ""));
  }
}

export function spanOfPipeline({ elements }: Pipeline): Span {
  return { start: elements[0].expression.span.start, end: elements.at(-1)!.expression.span.end };
}
