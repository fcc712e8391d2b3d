// The tree in the layout of Nushell's `ast --json`, which modules read to take command lines apart. There each node is
// `{expr, span, ty}`, and `expr` is a record whose one key names its kind: `1 + 2` is
// `{BinaryOp: [{expr: {Int: 1}, …}, {expr: {Operator: {Math: Add}}, …}, {expr: {Int: 2}, …}]}`.
// A nested block appears only as its number.
import {
  type Argument,
  type CallExpression,
  type Element,
  type Expression,
  type Literal,
  type Parameter,
  type Pattern,
  type Pipeline,
  type Redirection,
  signatureOf,
  type Workspace,
} from "../analysis/mod.ts";
import {
  CellPath,
  cellPathText,
  DateTime,
  Duration,
  encodeUtf8,
  Filesize,
  Glob,
  Rec,
  type Span,
  type Type,
  typeOf,
  TYPES,
  type Value,
} from "../values/mod.ts";
import { operatorName, tagged, typeName } from "./nushell_names.ts";

const BLOCK_KINDS = {
  subexpression: "Subexpression",
  block: "Block",
  pipeline: "Block",
  closure: "Closure",
  condition: "RowCondition",
};
const STREAMS = { stdout: "Stdout", stderr: "Stderr", both: "StdoutAndStderr" };

/** The kinds that a cell path may follow. On their own, Nushell writes them as a path with no steps. */
const PATH_HEADS = ["variable", "subexpression", "list", "table", "record"];

export class NushellTree {
  constructor(private readonly workspace: Workspace, private readonly span: (span: Span) => Rec) {}

  /** An element holds the `|` after it. */
  element({ elements }: Pipeline, index: number): Rec {
    const pipe = elements[index + 1]?.pipe;
    return Rec.of({
      pipe: pipe ? this.span(pipe) : null,
      expr: this.#expression(elements[index].expression),
      redirection: this.#redirections(elements[index]),
    });
  }

  #redirections({ redirections }: Element): Value {
    const target = ({ file, append, span }: Redirection): Rec =>
      file
        ? tagged("File", Rec.of({ expr: this.#expression(file), append, span: this.span(span) }))
        : tagged("Pipe", Rec.of({ span: this.span(span) }));
    const [first, second] = redirections;
    if (!second) {
      return first ? tagged("Single", Rec.of({ source: STREAMS[first.source], target: target(first) })) : null;
    }
    const [out, err] = first.source === "stdout" ? [first, second] : [second, first];
    return tagged("Separate", Rec.of({ out: target(out), err: target(err) }));
  }

  #node(expr: Value, span: Span, type: Type): Rec {
    return Rec.of({ expr, span: this.span(span), ty: typeName(type) });
  }

  #expression(expression: Expression): Rec {
    const bare = this.#bare(expression);
    if (!PATH_HEADS.includes(expression.kind)) return bare;
    return this.#node(tagged("FullCellPath", Rec.of({ head: bare, tail: [] })), expression.span, expression.type);
  }

  #bare(expression: Expression): Rec {
    return this.#node(this.#content(expression), expression.span, expression.type);
  }

  #content(node: Expression): Value {
    const all = (expressions: readonly Expression[]): Value[] => expressions.map((each) => this.#expression(each));
    const optional = (expression?: Expression): Value => expression ? this.#expression(expression) : null;
    const spread = ({ span, value }: { span: Span; value: Expression }): Rec =>
      tagged("Spread", [this.span({ start: span.start, end: value.span.start }), this.#bare(value)]);
    switch (node.kind) {
      case "literal":
        return this.#literal(node);
      case "variable":
        return tagged("Var", BigInt(node.variable));
      case "declaration":
        return tagged("VarDecl", BigInt(node.variable));
      case "path": {
        const tail = node.members.map(({ key, optional, anyCase }) =>
          `${key}${anyCase ? "!" : ""}${optional ? "?" : ""}`
        );
        return tagged("FullCellPath", Rec.of({ head: this.#bare(node.head), tail }));
      }
      case "range": {
        const operator = Rec.of({
          inclusion: node.inclusive ? "Inclusive" : "RightExclusive",
          span: this.span(node.dots.at(-1)!),
          next_op_span: this.span(node.dots[0]),
        });
        return tagged(
          "Range",
          Rec.of({ from: optional(node.start), next: optional(node.next), to: optional(node.end), operator }),
        );
      }
      case "interpolation":
        return node.type.kind === "glob"
          ? tagged("GlobInterpolation", [all(node.parts), node.isQuoted])
          : tagged("StringInterpolation", all(node.parts));
      case "spread":
        return this.#content(node.value);
      case "list":
        return tagged(
          "List",
          node.items.map((item) => item.kind === "spread" ? spread(item) : tagged("Item", this.#expression(item))),
        );
      case "table":
        return tagged("Table", Rec.of({ columns: all(node.columns), rows: node.rows.map(all) }));
      case "record":
        return tagged(
          "Record",
          node.items.map((item) => item.kind === "spread" ? spread(item) : tagged("Pair", all([item.key, item.value]))),
        );
      case "binary": {
        const operator = this.#node(operatorName(node.operator), node.operatorSpan, TYPES.any);
        return tagged("BinaryOp", [this.#expression(node.left), operator, this.#expression(node.right)]);
      }
      case "assignment": {
        const operator = this.#node(operatorName(node.operator, true), node.operatorSpan, TYPES.any);
        const { value } = node;
        const right = value.kind === "pipeline"
          ? this.#bare({ ...value, kind: "subexpression" })
          : this.#expression(value);
        return tagged("BinaryOp", [this.#expression(node.target), operator, right]);
      }
      case "not":
        return tagged("UnaryNot", this.#expression(node.operand));
      case "keyword": {
        if (node.word === "=") return this.#content(node.value);
        const keyword = [...encodeUtf8(node.word)].map(BigInt);
        return tagged(
          "Keyword",
          Rec.of({ keyword, span: this.span(node.wordSpan), expr: this.#expression(node.value) }),
        );
      }
      case "signature": {
        const { required, optional, rest, flags } = node.signature;
        const positional = ({ name, description }: Parameter): Rec => Rec.of({ name, desc: description });
        return tagged(
          "Signature",
          Rec.of({
            required_positional: required.map(positional),
            optional_positional: optional.map(positional),
            rest_positional: rest ? positional(rest) : null,
            named: flags.map(({ name, short, description }) =>
              Rec.of({ long: name, short: short ?? null, desc: description })
            ),
          }),
        );
      }
      case "arms":
        return tagged(
          "MatchBlock",
          node.arms.map((
            { pattern, guard, body },
          ) => [this.#pattern(pattern, optional(guard)), this.#expression(body)]),
        );
      case "call":
        return tagged(
          "Call",
          Rec.of({
            decl_id: BigInt(node.decl),
            head: this.span(node.head),
            arguments: node.args.map((argument) => this.#argument(node, argument)),
            parser_info: Rec.EMPTY,
          }),
        );
      case "external": {
        const args = node.args.map((each) =>
          each.kind === "spread" ? tagged("Spread", this.#bare(each.value)) : tagged("Regular", this.#expression(each))
        );
        return tagged("ExternalCall", [this.#expression(node.head), args]);
      }
      case "with-env":
        return this.#content(node.body);
      case "attributed":
        return tagged(
          "AttributeBlock",
          Rec.of({
            attributes: all(node.attributes).map((expr) => Rec.of({ expr })),
            item: this.#expression(node.item),
          }),
        );
      case "garbage":
        return "Garbage";
      default:
        return tagged(BLOCK_KINDS[node.kind], BigInt(node.block));
    }
  }

  #literal({ value, form, span, type }: Literal): Value {
    const withUnit = (amount: bigint, item: Value): Rec =>
      tagged(
        "ValueWithUnit",
        Rec.of({
          expr: this.#node(tagged("Int", amount), span, TYPES.number),
          unit: Rec.of({ item, span: this.span(span) }),
        }),
      );
    if (value === null) return "Nothing";
    if (form === "raw") return tagged("RawString", value);
    if (form) return tagged(form === "path" ? "Filepath" : "Directory", [value, false]);
    if (value instanceof Glob) return tagged("GlobPattern", [value.pattern, value.literal]);
    if (value instanceof Filesize) return withUnit(value.bytes, tagged("Filesize", "B"));
    if (value instanceof Duration) return withUnit(value.ns, "Nanosecond");
    if (value instanceof DateTime) return tagged("DateTime", value);
    return value instanceof CellPath
      ? tagged("CellPath", cellPathText(value))
      : tagged(typeName(type) as string, value);
  }

  #argument(call: CallExpression, argument: Argument): Rec {
    if (argument.kind === "spread") return tagged("Spread", this.#bare(argument.value.value));
    if (argument.kind !== "flag") {
      return tagged(argument.kind === "unknown" ? "Unknown" : "Positional", this.#expression(argument.value));
    }
    const { name, short } = signatureOf(this.workspace, call.decl).flags[argument.flag];
    const named = (item: string): Rec => Rec.of({ item, span: this.span(argument.span) });
    return tagged("Named", [
      named(name),
      name === "" ? named(short!) : null,
      argument.value ? this.#expression(argument.value) : null,
    ]);
  }

  #pattern(pattern: Pattern, guard: Value = null): Rec {
    return Rec.of({ pattern: this.#patternContent(pattern), guard, span: this.span(pattern.span) });
  }

  #patternContent(pattern: Pattern): Value {
    switch (pattern.kind) {
      case "value": {
        const { value, span } = pattern;
        return tagged("Value", tagged(String(typeName(typeOf(value))), Rec.of({ val: value, span: this.span(span) })));
      }
      case "variable":
        return tagged("Variable", BigInt(pattern.variable));
      case "ignore":
        return "IgnoreValue";
      case "rest":
        return pattern.variable === undefined ? "IgnoreRest" : tagged("Rest", BigInt(pattern.variable));
      case "list":
        return tagged("List", pattern.items.map((item) => this.#pattern(item)));
      case "record":
        return tagged("Record", pattern.fields.map(([key, field]) => [key, this.#pattern(field)]));
      case "or":
        return tagged("Or", pattern.options.map((option) => this.#pattern(option)));
    }
  }
}
