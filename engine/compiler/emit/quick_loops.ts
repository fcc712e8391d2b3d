// How optimised code goes through items. A cursor's fields are kept in locals, so that a loop over a list or a run of
// ints touches no object, and a range that is only counted through is never made.
import { Cursor } from "../../runtime/mod.ts";
import { counting } from "../../runtime/quick/mod.ts";
import { isColumnar, isList } from "../../values/mod.ts";
import { Constant, type Instruction, type InstructionOf, NULL, type Operand } from "../ir/ir.ts";
import type { QuickEmitter } from "./quick_emitter.ts";

/** A stage may drop most of its items, so for more results than this the room is made as they come. */
const MOST_ROOM = 2 ** 20;

/** The names of the locals in which a loop keeps its place. */
interface Place {
  readonly position: string;
  readonly end: string;
  readonly step: string;
}

export class LoopWriter {
  /** For the result of each `count`. That result is itself a cursor, or undefined where none is needed. */
  readonly #counts = new Map<Operand, Place>();

  constructor(private readonly e: QuickEmitter) {}

  emitCount({ args, result, inclusive, span }: InstructionOf<"count" | "range">): void {
    const { e } = this;
    const [start, next, last] = args.map((arg) => e.named(arg, "int"));
    const place = this.#newPlace();
    const { position, end, step } = place;
    const cursor = e.name(result!);
    const isSmall = (int: string): string => `typeof ${int} === "number" && (${int} | 0) === ${int}`;
    e.braces(`if (${args[1] === NULL} && ${isSmall(start)} && ${isSmall(last)})`, () => {
      e.line(`${cursor} = undefined; ${position} = ${start}; ${step} = ${last} < ${start} ? -1 : 1;`);
      e.line(`${end} = ${last}${inclusive ? ` + ${step}` : ""};`);
    });
    const general = e.call(counting, start, next, last, String(inclusive), e.constant(span));
    e.braces("else", () => this.#takePlace(cursor, general, place));
    this.#counts.set(result!, place);
  }

  /** An array with room for the items of the operand, where their number is known. */
  emitRoom({ args: [source], result }: Instruction): void {
    const { e } = this;
    const count = this.#counts.get(source);
    const list = e.raw(source);
    const size = count
      ? `${list} === undefined ? Math.abs(${count.end} - ${count.position}) : 0`
      : `${e.is(list, Array)} ? ${list}.length : 0`;
    e.assign(result, `new Array((${e.spare} = ${size}) < ${MOST_ROOM} ? ${e.spare} : ${MOST_ROOM})`);
  }

  emitIteration(loop: InstructionOf<"loop" | "iterate">): void {
    const { e } = this;
    const [source] = loop.args;
    const count = this.#counts.get(source);
    if (count) return this.#emitTurns(loop, e.raw(source), count, () => e.assign(loop.result, count.position, "int"));
    const place = this.#newPlace();
    const { position, end, step } = place;
    if (source instanceof Constant && isList(source.value) && !isColumnar(source.value)) {
      e.line(`${position} = 0; ${end} = ${source.value.length}; ${step} = 1;`);
      return this.#emitTurns(loop, "undefined", place, () => e.assign(loop.result, `${e.raw(source)}[${position}]`));
    }
    const [cursor, list, items] = [e.scratch(), e.scratch(), e.named(source, "plain")];
    e.braces(`if (${e.is(items, Array)})`, () => {
      e.line(`${cursor} = undefined; ${list} = ${items}; ${position} = 0; ${end} = ${list}.length; ${step} = 1;`);
    });
    e.braces("else", () => {
      this.#takePlace(cursor, e.call(Cursor.over, items), place);
      e.line(`${list} = ${cursor}.list;`);
    });
    e.braces("try", () =>
      this.#emitTurns(loop, cursor, place, () => {
        e.braces(`if (${list} === undefined)`, () => e.assign(loop.result, e.unlikely(position), "int"));
        e.braces("else", () => e.assign(loop.result, `${list}[${position}]`));
      }));
    e.line(`finally { ${cursor}?.close(); }`);
  }

  #newPlace(): Place {
    return { position: this.e.scratch(), end: this.e.scratch(), step: this.e.scratch() };
  }

  #takePlace(cursor: string, code: string, { position, end, step }: Place): void {
    this.e.line(`${cursor} = ${code};`);
    this.e.line(`${position} = ${cursor}.position; ${end} = ${cursor}.end; ${step} = ${cursor}.step;`);
  }

  #emitTurns(loop: InstructionOf<"loop" | "iterate">, cursor: string, place: Place, takeItem: () => void): void {
    const { e } = this;
    e.braces(`L${loop.label}: for (;;)`, () => {
      e.braces(`if (${place.position} !== ${place.end})`, () => {
        takeItem();
        e.line(`${place.position} += ${place.step};`);
      });
      e.braces("else", () => {
        e.line(`if (${cursor} === undefined || (${e.spare} = ${cursor}.pull()) === undefined) break;`);
        e.seldom(() => e.assign(loop.result, e.unlikely(e.spare)));
      });
      e.emitBody(loop.blocks[0]);
    });
  }
}
