// Writes code that has been through the passes. It converts between the forms that locals have and those that
// instructions want, and it writes the commonest cases out in place: V8 learns the types of each place in the code, so
// an operation with a place of its own becomes machine code for just what that place has seen.
import type { Form } from "../../runtime/mod.ts";
import { box, boxPlain, collectHeld, smallInts, typeTest, unbox } from "../../runtime/quick/mod.ts";
import {
  checkInterrupt,
  halves,
  type Held,
  interned,
  plain,
  pollInterrupt,
  type Type,
  type ValueKind,
  whole,
} from "../../values/mod.ts";
import { chosenHelper, formOf, likelyType } from "../ir/forms.ts";
import { Constant, type Instruction, type InstructionOf, type Local, type Operand } from "../ir/ir.ts";
import { someInstruction } from "../ir/walk.ts";
import { entryOf } from "../optimiser.ts";
import { Emitter, JS_TYPES } from "./emitter.ts";
import { type Case, caseWriterFor } from "./inlined_helpers.ts";
import { emitOperator } from "./operators.ts";
import { LoopWriter } from "./quick_loops.ts";
import { emitField, emitLiteral, emitPeek, emitReshape, emitSwitch, emitText } from "./quick_values.ts";

/** V8 keeps one set of notes for all reads of one property from one variable. Written so, a read has its own. */
export function apart(name: string): string {
  return `(0, ${name})`;
}

export function isPresent(name: string): string {
  return `${name} !== null && ${name} !== undefined`;
}

function hasLoops(body: readonly Instruction[]): boolean {
  return someInstruction(body, ({ op }) => op === "loop" || op === "iterate");
}

const SELDOM = { reached: true };

export class QuickEmitter extends Emitter {
  #spare: string | undefined;
  #unconverted: string | undefined;
  #boxed: string | undefined;
  #turns: string | undefined;
  #isInInnermostLoop = false;
  readonly #loopWriter = new LoopWriter(this);
  readonly #hasLoops = hasLoops(this.fn.body);
  private isCommonPath = true;

  override source(): string {
    if (this.#hasLoops) this.line(`${this.#turns = this.scratch()} = 0;`);
    return super.source();
  }

  /** A local for a value that is needed only within one line. */
  get spare(): string {
    return this.#spare ??= this.scratch();
  }

  override read(operand: Operand, form: Form = "plain"): string {
    if (operand instanceof Constant && form === "int") return this.constant(unbox(operand.value as Held));
    return this.#converted(this.raw(operand), formOf(operand), form);
  }

  /** As `read`, for JavaScript that will name the operand more than once. */
  named(operand: Operand, form: Form): string {
    const code = this.read(operand, form);
    if (operand instanceof Constant || code === this.raw(operand)) return code;
    const name = this.scratch();
    this.line(`${name} = ${code};`);
    return name;
  }

  override assign(result: Local | undefined, code: string, form: Form = "plain"): void {
    if (!result || form === result.form || (form === "plain" && result.form === "held")) {
      return super.assign(result, code);
    }
    if (!this.isCommonPath) return super.assign(result, this.#converted(code, form, result.form));
    const name = this.#unconverted ??= this.scratch();
    this.line(`${name} = ${code};`);
    super.assign(result, this.#converted(name, form, result.form));
  }

  override constant(value: unknown): string {
    const code = super.constant(typeof value === "string" && value.length < 64 ? interned(value) : value);
    return this.#hasLoops && code.startsWith("k") ? `k.${code}` : code;
  }

  /**
   * Where V8 optimises a function in the middle of a loop, it does not treat the variables around it as constants. It
   * does treat an inherited property as one. So a function with loops reads its constants from the prototype of `k`.
   */
  protected override preamble(constants: readonly string[]): string {
    return this.#hasLoops ? `var k = Object.create({ ${constants.join()} });` : "";
  }

  /**
   * `quick` where `test` holds, and else `general`. V8 leaves a branch out of its machine code if that reads a property
   * and has never run, though not if it only calls a function. With the branch gone, it knows the result's type.
   */
  either(test: string, quick: string, general: string): string {
    return `(${test} ? ${quick} : ${this.unlikely(general)})`;
  }

  /** The result of the first case whose test holds. */
  firstOf(cases: readonly Case[], general: string): string {
    return cases.reduceRight((otherwise, [test, quick]) => this.either(test, quick, otherwise), general);
  }

  unlikely(code: string): string {
    return `(${apart(this.constant(SELDOM))}.reached, ${code})`;
  }

  /**
   * JavaScript that is true if a named value is of this very class. Where V8 has met few classes, reading a property
   * takes it one comparison, which is several times less than `instanceof`, `Array.isArray`, `?.` or `typeof` do.
   */
  is(name: string, kind: object): string {
    return `(${isPresent(name)} && ${apart(name)}.constructor === ${this.constant(kind)})`;
  }

  /**
   * JavaScript that is true only if a named value has none of these kinds. Where `like` is likely to be a number or a
   * string, it tests just for that, since V8 then has nothing left to test where the value is used.
   */
  isNoneOf(name: string, kinds: readonly (ValueKind | "draft")[], like: Operand | undefined): string {
    const type = likelyType(like);
    const differs = `${name} === null || ${kinds.map((kind) => `${apart(name)}.kind !== "${kind}"`).join(" && ")}`;
    // To V8 strings are of so many classes that it would stop telling classes apart here.
    return `(${type === "object" ? "" : `typeof ${name} === "${type ?? "string"}" || `}${differs})`;
  }

  /** JavaScript that puts a cell in `spare`, and is true unless that is an error. */
  isCell(cell: string, like: Operand | undefined): string {
    return `(${this.spare} = ${cell}, ${this.isNoneOf(this.spare, ["error"], like)})`;
  }

  /** JavaScript that puts a number in `spare`, and is true if that is an int which a number holds exactly. */
  isSafeInt(number: string): string {
    const [{ spare }, most] = [this, Number.MAX_SAFE_INTEGER];
    return `(((${spare} = ${number}) | 0) === ${spare} || ${spare} <= ${most} && ${spare} >= -${most})`;
  }

  /** A name is converted in place, in its commonest case. */
  #converted(code: string, from: Form, to: Form): string {
    if (from === to || (from === "plain" && to === "held")) return code;
    const general = this.call(to === "int" ? unbox : from === "held" ? plain : to === "held" ? box : boxPlain, code);
    if (!this.isCommonPath || !/^\w+$/.test(code)) return general;
    if (from === "held" && to === "plain") {
      return this.either(`(${code} === undefined || ${this.isNoneOf(code, ["draft"], undefined)})`, code, general);
    }
    if (to !== "int") {
      const isSmall = `typeof ${code} === "number" && (${code} & 0xffff) === ${code}`;
      const boxed = this.#boxed ??= this.scratch();
      const isKnown = `(${boxed} = ${this.constant(smallInts)}[${code}]) !== null`;
      return this.either(`${isSmall} && ${isKnown}`, boxed, general);
    }
    const [int, parts] = [`${this.constant(whole)}[0]`, this.constant(halves)];
    const fits =
      `typeof ${code} === "bigint" && (${int} = ${code}, ${int} === ${code}) && ${parts}[1] === ${parts}[0] >> 31`;
    return this.either(fits, `${parts}[0]`, general);
  }

  /** JavaScript that `write` gives, for a path that is seldom taken, and so is better short than fast. */
  seldom<Code>(write: () => Code): Code {
    const outer = this.isCommonPath;
    this.isCommonPath = false;
    const code = write();
    this.isCommonPath = outer;
    return code;
  }

  protected override emit(instruction: Instruction): void {
    const { args, result } = instruction;
    switch (instruction.op) {
      case "copy":
        return this.assign(result, this.read(args[0], result!.form), result!.form);
      case "call":
        return this.#emitCall(instruction);
      case "builtin":
        return instruction.isFallback ? this.seldom(() => super.emit(instruction)) : super.emit(instruction);
      case "check": {
        const doubt = this.doubt(args[0], instruction.type);
        const fail = this.call(instruction.fail, this.seldom(() => this.read(args[0])));
        return this.line(`if (${doubt}) ${apart(this.constant(SELDOM))}.reached, ${fail};`);
      }
      case "path":
        return this.seldom(() => super.emit(instruction));
      case "operator":
        return instruction.mode ? emitOperator(this, instruction, instruction.mode) : super.emit(instruction);
      case "list":
      case "record":
      case "closure":
        return emitLiteral(this, instruction);
      case "text":
        return emitText(this, instruction);
      case "not":
        return this.assign(result, `!${this.raw(args[0])}`);
      case "peek":
        return emitPeek(this, instruction);
      case "field":
        return emitField(this, instruction);
      case "reshape":
        return emitReshape(this, instruction);
      case "count":
        return this.#loopWriter.emitCount(instruction);
      case "room":
        return this.#loopWriter.emitRoom(instruction);
      case "put":
        return this.line(`${this.raw(args[0])}[${this.read(args[1], "int")}] = ${this.read(args[2])};`);
      case "trim": {
        const [length, count] = [`${this.raw(args[0])}.length`, this.read(args[1], "int")];
        return this.line(`if (${length} !== ${count}) ${length} = ${count};`);
      }
      case "switch":
        return emitSwitch(this, instruction);
      case "collect":
      case "finish":
        return this.#emitCollecting(instruction);
      case "drain":
        return this.line(
          `${this.constant(this.engine.running)}.drain(${args.map((arg) => this.raw(arg)).join(", ")});`,
        );
      default:
        return super.emit(instruction);
    }
  }

  emitBody(body: readonly Instruction[]): void {
    this.emitAll(body);
  }

  emitPlainly(instruction: Instruction): void {
    super.emit(instruction);
  }

  protected override emitCommand(call: InstructionOf<"command">): void {
    const entry = entryOf(this.engine, this.engine.program.blocks[call.block], "command");
    const forms: Form[] = [
      "plain",
      "plain",
      "held",
      "plain",
      ...entry.takes.map((form) => call.isCollected ? form : "held"),
    ];
    const passed = call.args.map((arg, index) => this.read(arg, forms[index]));
    const [way, gives] = call.isCollected ? ["run", entry.gives] : ["stream", "held" as const];
    this.assign(call.result, `${this.constant(entry)}.${way}(${passed.join(", ")})`, gives);
  }

  protected override doubt(value: Operand, type: Type): string {
    if (type.kind === "int" && formOf(value) === "int") {
      return `typeof ${this.raw(value)} !== "number" && typeof ${this.raw(value)} !== "bigint"`;
    }
    const isOther = formOf(value) === "int" && (type.kind === "bool" || type.kind === "string");
    return this.doubtOf(isOther ? this.raw(value) : this.named(value, "held"), type);
  }

  /** As `doubt`, for a named value in the form `held`. */
  doubtOf(name: string, type: Type): string {
    if (type.kind === "bool") return `${name} !== true && ${name} !== false`;
    if (type.kind in JS_TYPES) return `typeof ${name} !== "${JS_TYPES[type.kind]}"`;
    const general = `!${this.call(typeTest(type), name)}`;
    if (type.kind === "record" && type.fields.length === 0) {
      return `!(${isPresent(name)} && ${apart(name)}.kind === "record")`;
    }
    return type.kind === "list" && type.item.kind === "any" ? `!${this.is(name, Array)} && ${general}` : general;
  }

  #emitCall(call: InstructionOf<"call">): void {
    const helper = chosenHelper(call);
    const { run, takes = [], gives } = helper;
    // Whatever takes long looks for Ctrl-C itself, so a loop need only do so now and then. An outer loop always does,
    // since V8 throws its machine code away when a call that it has never seen run comes round at last.
    if (this.#isInInnermostLoop && (run === checkInterrupt || run === pollInterrupt)) {
      return this.line(`if ((${this.#turns} = ${this.#turns} + 1 & 255) === 1) ${this.call(run)};`);
    }
    const writeCases = caseWriterFor(call);
    const names = call.args.map((arg, index) =>
      writeCases ? this.named(arg, takes[index] ?? "plain") : this.read(arg, takes[index])
    );
    this.assign(call.result, this.firstOf(writeCases?.(this, names, call) ?? [], this.call(run, ...names)), gives);
  }

  /** Only a stream has anything to collect, so any other value keeps its form. */
  #emitCollecting(instruction: Instruction): void {
    const [data, mark] = instruction.args;
    const value = this.call(collectHeld, this.read(data, "held"));
    const code = mark ? `${this.constant(this.engine.running)}.finished(${value}, ${this.raw(mark)})` : value;
    if (mark || formOf(data) !== "int") return this.assign(instruction.result, code, "held");
    this.assign(
      instruction.result,
      this.either(`typeof ${this.raw(data)} === "number"`, this.raw(data), this.call(unbox, code)),
      "int",
    );
  }

  protected override emitLoop(loop: InstructionOf<"loop" | "iterate">): void {
    this.#isInInnermostLoop = !hasLoops(loop.blocks[0]);
    if (loop.op === "loop") super.emitLoop(loop);
    else this.#loopWriter.emitIteration(loop);
    this.#isInInnermostLoop = false;
  }
}
