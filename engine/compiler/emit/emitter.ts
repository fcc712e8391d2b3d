// Writes the JavaScript of one function. The user's text never enters it: locals are numbered, and values and the
// runtime's functions alike come from a table of constants.
// This is the plain way to write each instruction. counting_emitter.ts adds counters to it, for code that is not yet
// hot, and quick_emitter.ts writes what the passes have decided, for code that is.
import {
  buildRange,
  collectInput,
  Cursor,
  type Engine,
  fitsAnyPattern,
  type Form,
  type Helper,
  interpolate,
  OPERATIONS,
  PathCache,
  withEndedCall,
} from "../../runtime/mod.ts";
import { Closure, Rec, type Type } from "../../values/mod.ts";
import {
  Constant,
  type Instruction,
  type InstructionOf,
  type IrFunction,
  Local,
  type Operand,
  type Property,
} from "../ir/ir.ts";
import { builtinCall } from "./builtin_arguments.ts";

export const JS_TYPES: Readonly<Record<string, string>> = {
  int: "bigint",
  float: "number",
  string: "string",
  bool: "boolean",
};

const MOST_PARAMETERS = 10_000;

export class Emitter {
  readonly #lines: string[] = [];
  readonly #constants = new Map<unknown, string>();
  readonly #locals = new Set<string>();
  #names = 0;

  constructor(readonly engine: Engine, protected readonly fn: IrFunction) {}

  /** The function's source. It names the constants, which only `compile` supplies. */
  source(): string {
    this.emitAll(this.fn.body);
    const parameters = this.fn.parameters.map((local) => this.name(local));
    for (const name of parameters) this.#locals.delete(name);
    const declarations = this.#locals.size > 0 ? `let ${[...this.#locals].join(", ")};` : "";
    return `function (${parameters.join(", ")}) {\n${declarations}\n${this.#lines.join("\n")}\n}`;
  }

  compile<Compiled>(): Compiled {
    const source = this.source();
    const [names, values] = [[...this.#constants.values()], [...this.#constants.keys()]];
    // The parentheses make V8 compile the function at once, instead of scanning it now and parsing it again later.
    const body = `${this.preamble(names)}return (${source});`;
    // A parameter, unlike a `const`, needs no check at each use that it has been set. There can be only so many.
    if (names.length < MOST_PARAMETERS) return new Function(names.join(), `"use strict";${body}`)(...values);
    return new Function("table", `"use strict";const [${names.join()}] = table;${body}`)(values);
  }

  /** Code that runs once, before the function is made. */
  protected preamble(_constants: readonly string[]): string {
    return "";
  }

  line(code: string): void {
    this.#lines.push(code);
  }

  /** `head { … }` */
  braces(head: string, body: readonly Instruction[] | (() => void)): void {
    this.line(`${head} {`);
    if (typeof body === "function") body();
    else this.emitAll(body);
    this.line("}");
  }

  name(local: Local): string {
    const name = `${local.variable === undefined ? "t" : "v"}${local.id}`;
    this.#locals.add(name);
    return name;
  }

  /** A local that the IR does not have. */
  scratch(): string {
    const name = `s${this.#names++}`;
    this.#locals.add(name);
    return name;
  }

  constant(value: unknown): string {
    if (value === undefined || value === null || typeof value === "boolean") return String(value);
    if (typeof value === "bigint") return `(${value}n)`;
    if (typeof value === "number") return `(${Object.is(value, -0) ? "-0" : value})`;
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#names++}`);
    return this.#constants.get(value)!;
  }

  /** JavaScript that calls a function of the runtime. */
  call(run: Helper["run"], ...args: string[]): string {
    return `${this.constant(run)}(${args.join(", ")})`;
  }

  /** JavaScript for an operand, in whatever form it has. */
  raw(operand: Operand): string {
    if (operand instanceof Local) return this.name(operand);
    if (operand instanceof Constant) return this.constant(operand.value);
    return property(this.raw(operand.owner), operand.name);
  }

  /** JavaScript for an operand in a given form. Until a pass has run, everything is plain. */
  read(operand: Operand, _form: Form = "plain"): string {
    return this.raw(operand);
  }

  readAll(operands: readonly Operand[], spreads: readonly boolean[] = []): string {
    return operands.map((operand, index) => (spreads[index] ? "..." : "") + this.read(operand)).join(", ");
  }

  /** Runs JavaScript that gives a value in a form, and keeps that in `result`. */
  assign(result: Local | undefined, code: string, _form: Form = "plain"): void {
    this.line(result ? `${this.name(result)} = ${code};` : `${code};`);
  }

  protected emitAll(body: readonly Instruction[]): void {
    for (const instruction of body) this.emit(instruction);
  }

  protected emit(instruction: Instruction): void {
    const { args, result, blocks } = instruction;
    switch (instruction.op) {
      case "store":
        return this.line(`${property(this.raw(args[0]), instruction.name)} = ${this.read(args[1])};`);
      case "check": {
        const fail = this.call(instruction.fail, this.read(args[0]));
        return this.line(`if (${this.doubt(args[0], instruction.type)}) ${fail};`);
      }
      case "command": {
        this.braces("try", () => this.emitCommand(instruction));
        const ended = this.call(withEndedCall, "thrown", this.constant(instruction.call), this.raw(args[0]));
        return this.line(`catch (thrown) { throw ${ended}; }`);
      }
      case "if": {
        const [left, right] = args.map((operand) => this.raw(operand));
        if (blocks[0].length === 0 && blocks[1]) return this.braces(`if (${left} !== ${right})`, blocks[1]);
        this.braces(`if (${left} === ${right})`, blocks[0]);
        return blocks[1] && this.braces("else", blocks[1]);
      }
      case "block":
        return this.braces(`L${instruction.label}:`, blocks[0]);
      case "loop":
      case "iterate":
        return this.emitLoop(instruction);
      case "break":
      case "continue":
        return this.line(`${instruction.op} L${instruction.label};`);
      case "return":
        return this.line(`return ${this.returned(args[0])};`);
      case "throw":
        return this.line(`throw ${this.read(args[0])};`);
      case "catch":
        this.braces("try", blocks[0]);
        return this.braces("catch (thrown)", () => {
          this.assign(result, "thrown");
          this.emitAll(blocks[1]);
        });
      case "finally":
        this.braces("try", blocks[0]);
        return this.braces("finally", blocks[1]);
      default:
        return this.assign(result, this.expression(instruction));
    }
  }

  protected expression(instruction: Instruction): string {
    const { args } = instruction;
    const running = (): string => this.constant(this.engine.running);
    switch (instruction.op) {
      case "copy":
        return this.read(args[0]);
      case "call":
        return this.call(instruction.helper.run, this.readAll(args));
      case "method":
        return `${this.raw(args[0])}.${instruction.name}(${this.readAll(args.slice(1))})`;
      case "new":
        return `new ${this.raw(args[0])}(${this.readAll(args.slice(1))})`;
      case "object":
        return `({ ${instruction.keys.map((key, index) => `${key}: ${this.read(args[index])}`).join(", ")} })`;
      case "array":
      case "list":
        return `[${this.readAll(args, instruction.spreads)}]`;
      case "record":
        return `new ${this.constant(Rec)}(${this.constant(instruction.shape)}, [${this.readAll(args)}])`;
      case "closure":
        if (args.length === 0) return this.constant(new Closure(instruction.block, []));
        return `new ${this.constant(Closure)}(${instruction.block}, [${this.readAll(args)}])`;
      case "range":
        return this.call(
          buildRange,
          this.readAll(args),
          String(instruction.inclusive),
          this.constant(instruction.span),
        );
      case "text":
        return args.slice(1).map((part) => this.textOf(part, args[0])).join(" + ") || '""';
      case "operator":
        return this.call(OPERATIONS[instruction.operator], this.readAll(args), this.constant(instruction.span));
      case "not":
        return `!${this.read(args[0])}`;
      case "path":
        return `${this.constant(new PathCache(instruction.members))}.follow(${this.read(args[0])})`;
      case "matches":
        return this.call(fitsAnyPattern, this.read(args[0]), this.constant(instruction.patterns));
      case "builtin":
        return builtinCall(this, instruction);
      case "mark":
        return `${running()}.mark`;
      case "collect":
        return this.call(collectInput, this.read(args[0]));
      case "finish":
        return `${running()}.finished(${this.readAll(args)})`;
      case "drain":
        return `${running()}.drain(${this.readAll(args)})`;
      case "excuse":
        return `${running()}.excuse(${this.raw(args[1])}, ${this.raw(args[0])})`;
      default:
        throw new Error(`only a pass makes \`${instruction.op}\``);
    }
  }

  protected emitCommand({ block, args, result }: InstructionOf<"command">): void {
    this.assign(result, `${this.constant(this.engine.code(block, "command"))}.run(${this.readAll(args)})`);
  }

  protected returned(result: Operand): string {
    return this.read(result, this.fn.gives);
  }

  /** JavaScript that is true where a value needs a closer look before it counts as of this type. */
  protected doubt(value: Operand, { kind }: Type): string {
    return kind in JS_TYPES ? `typeof ${this.read(value, "held")} !== "${JS_TYPES[kind]}"` : "true";
  }

  textOf(part: Operand, frame: Operand): string {
    const isText = part instanceof Constant && typeof part.value === "string";
    return isText ? this.raw(part) : this.call(interpolate, this.read(part), this.raw(frame));
  }

  /** `beforeTurn` writes code for the start of each turn. It gets the name of the cursor, where there is one. */
  protected emitLoop(loop: InstructionOf<"loop" | "iterate">, beforeTurn?: (cursor?: string) => void): void {
    const cursor = loop.op === "iterate" ? this.scratch() : undefined;
    const writeTurns = (): void =>
      this.braces(`L${loop.label}: for (;;)`, () => {
        beforeTurn?.(cursor);
        if (cursor) this.line(`if ((${this.name(loop.result!)} = ${cursor}.next()) === undefined) break;`);
        this.emitAll(loop.blocks[0]);
      });
    if (!cursor) return writeTurns();
    this.line(`${cursor} = ${this.call(Cursor.over, this.read(loop.args[0]))};`);
    this.braces("try", writeTurns);
    this.line(`finally { ${cursor}.close(); }`);
  }
}

function property(owner: string, name: Property["name"]): string {
  return typeof name === "number" ? `${owner}[${name}]` : `${owner}.${name}`;
}
