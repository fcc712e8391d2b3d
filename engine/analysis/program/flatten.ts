// The tree as a run of tokens, each with the shape that names its colour in `color_config`.
import { fileAt, LONG_RUN } from "../../syntax/mod.ts";
import { CellPath, Duration, Filesize, kindOf, type Member, type Span } from "../../values/mod.ts";
import type { Program } from "./program.ts";
import type {
  Block,
  CallExpression,
  Expression,
  ExternalCall,
  Interpolation,
  Literal,
  Nested,
  Pattern,
  RecordField,
} from "./tree.ts";
import { childrenOf } from "./walk.ts";
import { pollInterrupt } from "../../base/mod.ts";

export interface FlatToken {
  readonly span: Span;
  /** Such as `shape_int`. */
  readonly shape: string;
}

const LITERAL_SHAPES: Readonly<Record<string, string>> = {
  raw: "raw_string",
  path: "filepath",
  glob: "globpattern",
};

/** The tokens of a block, in the order of the source. Spaces, comments and some punctuation belong to none. */
export function flatten(program: Program, block: Block): FlatToken[] {
  const flattener = new Flattener(program);
  flattener.block(block);
  return flattener.tokens;
}

class Flattener {
  readonly tokens: FlatToken[] = [];

  constructor(private readonly program: Program) {}

  block(block: Block): void {
    for (const { expression, pipe, redirections } of block.pipelines.flatMap(({ elements }) => elements)) {
      // The bar of `e>|` is the pipe of the next element.
      if (pipe) this.#add("pipe", pipe.end - 1, pipe.end);
      this.#expression(expression);
      for (const { span, file } of redirections) {
        this.#add("redirection", span.start, file ? span.end : span.end - 1);
        if (file) this.#expression(file);
      }
    }
  }

  #add(shape: string, start: number, end: number): void {
    if (this.tokens.length > LONG_RUN) pollInterrupt();
    this.tokens.push({ span: { start, end }, shape: `shape_${shape}` });
  }

  #whole(shape: string, { start, end }: Span): void {
    this.#add(shape, start, end);
  }

  #source({ start, end }: Span): string {
    const file = fileAt(this.program.files, start);
    return file?.bytes.slice(start - file.start, end - file.start) ?? "";
  }

  #expression(expression: Expression): void {
    const { span } = expression;
    const children = (): void => childrenOf(this.program, expression).forEach((child) => this.#expression(child));
    switch (expression.kind) {
      case "literal":
        return this.#literal(expression);
      case "variable":
      case "signature":
      case "garbage":
        return this.#whole(expression.kind, span);
      case "declaration":
        return this.#whole("vardecl", span);
      case "path":
        // A bare column in a row condition stands for the row too.
        if (expression.head.kind === "variable" && expression.head.span.start === expression.head.span.end) {
          this.#members(expression.members.slice(0, 1));
          this.#whole("variable", expression.members[0].span ?? span);
          return this.#members(expression.members.slice(1));
        }
        children();
        return this.#members(expression.members);
      case "range":
        return this.#sorted(() => {
          for (const dots of expression.dots) this.#whole("operator", dots);
          children();
        });
      case "interpolation":
        return this.#interpolation(expression);
      case "spread":
      case "not":
        this.#add("operator", span.start, span.start + 3);
        return children();
      case "list":
      case "table":
      case "record":
        return this.#filled(expression.kind, span, children);
      case "binary":
      case "assignment":
        return childrenOf(this.program, expression).forEach((side, index) => {
          if (index > 0 && side.span.start > expression.operatorSpan.start) {
            this.#whole("operator", expression.operatorSpan);
          }
          this.#expression(side);
        });
      case "keyword":
        if (expression.value.kind !== "pipeline") this.#whole("keyword", expression.wordSpan);
        return children();
      case "arms":
        for (const { pattern, guard, body } of expression.arms) {
          this.#pattern(pattern);
          if (guard) this.#expression(guard);
          this.#expression(body);
        }
        return;
      case "call":
        return this.#call(expression);
      case "external":
        return this.#external(expression);
      case "with-env":
        this.#variables(expression.variables);
        return this.#expression(expression.body);
      case "attributed":
        return children();
      default:
        return this.#nested(expression);
    }
  }

  /** Puts the tokens that `emit` adds in order. */
  #sorted(emit: () => void): void {
    const first = this.tokens.length;
    emit();
    for (const token of this.tokens.splice(first).sort((a, b) => a.span.start - b.span.start)) this.tokens.push(token);
  }

  /** Gives `shape` to the parts of `span` that the tokens of `emit` leave out; with `endsOnly`, not to those between. */
  #filled(shape: string, span: Span, emit: () => void, endsOnly: boolean = false): void {
    const first = this.tokens.length;
    emit();
    let reached = span.start;
    const inner = this.tokens.splice(first);
    for (const token of inner) {
      const isInside = token.span.start >= span.start && token.span.end <= span.end;
      if (isInside && token.span.start > reached && (!endsOnly || token === inner[0])) {
        this.#add(shape, reached, token.span.start);
      }
      this.tokens.push(token);
      if (isInside) reached = Math.max(reached, token.span.end);
    }
    if (reached < span.end) this.#add(shape, reached, span.end);
  }

  #nested({ kind, span, block: id }: Nested): void {
    const block = this.program.blocks[id];
    if (kind === "pipeline" || kind === "condition") return this.block(block);
    this.#filled(kind === "closure" && !block.readsIn ? "closure" : "block", span, () => this.block(block), true);
  }

  #literal({ value, form, span }: Literal): void {
    if (value instanceof CellPath) return this.#members(value.members);
    if (value instanceof Duration || value instanceof Filesize) {
      const amount = /^[^a-z\xc2\xce]*(?:e[-+]?\d+)?/i.exec(this.#source(span))![0];
      this.#add("int", span.start, span.start + amount.length);
      return this.#add("string", span.start + amount.length, span.end);
    }
    const kind = form ?? kindOf(value);
    this.#whole(LITERAL_SHAPES[kind] ?? kind, span);
  }

  #members(members: readonly Member[]): void {
    for (const { key, span } of members) if (span) this.#whole(typeof key === "string" ? "string" : "int", span);
  }

  #interpolation({ span, parts, isQuoted }: Interpolation): void {
    if (isQuoted) this.#add("string_interpolation", span.start, span.start + 2);
    for (const part of parts) this.#expression(part);
    const isClosed = isQuoted && span.end - 1 >= (parts.at(-1)?.span.end ?? span.start + 2);
    if (isClosed) this.#add("string_interpolation", span.end - 1, span.end);
  }

  #variables(variables: readonly RecordField[]): void {
    this.#filled("record", { start: variables[0].key.span.start, end: variables.at(-1)!.value.span.end }, () => {
      for (const { key, value } of variables) {
        this.#whole("string", key.span);
        this.#expression(value);
      }
    });
  }

  #pattern(pattern: Pattern): void {
    const { kind, span } = pattern;
    if (kind === "or") return pattern.options.forEach((option) => this.#pattern(option));
    if (kind === "list" || kind === "record") {
      const inner = kind === "list" ? pattern.items : pattern.fields.map(([, field]) => field);
      return this.#filled("match_pattern", span, () => inner.forEach((part) => this.#pattern(part)), true);
    }
    const isIgnored = kind === "ignore" || (kind === "rest" && pattern.variable === undefined);
    this.#whole(kind === "value" ? "match_pattern" : isIgnored ? "nothing" : "vardecl", span);
  }

  #call(call: CallExpression): void {
    const { start, end } = call.head;
    this.#add("internalcall", /^[@%]./.test(this.#source(call.head)) ? start + 1 : start, end);
    this.#sorted(() => {
      for (const argument of call.args) {
        if (argument.kind === "flag") this.#whole("flag", argument.span);
        if (argument.kind === "unknown") this.#word("externalarg", argument.value);
        else if (argument.value) this.#expression(argument.value);
      }
      const help = call.wantsHelp ? /(?<=\s)(?:--help|-h)(?!\S)/.exec(this.#source(call.span)) : null;
      if (help) this.#add("flag", call.span.start + help.index, call.span.start + help.index + help[0].length);
    });
  }

  #external({ head, args }: ExternalCall): void {
    this.#word("external", head);
    for (const argument of args) this.#word("externalarg", argument);
  }

  #word(shape: string, word: Expression): void {
    if (word.kind === "literal" && ["string", "glob"].includes(kindOf(word.value))) this.#whole(shape, word.span);
    else this.#expression(word);
  }
}
