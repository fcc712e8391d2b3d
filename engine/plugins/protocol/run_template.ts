// The message that runs a command. From one place in the source it is the same each time but for the arguments' values
// and the input. So in MessagePack the rest is encoded once, as the pieces that lie around those.
import { MsgpackWriter } from "../../lib/formats/msgpack/mod.ts";
import { Rec, Shape, type Span } from "../../values/mod.ts";
import { argumentsWire, type WrittenArgument } from "./arguments.ts";
import type { ValueCoder } from "./values.ts";
import { Filled, repeated, spanWire, tagged, type Wire } from "./wire.ts";

/** It stands where the pieces part. */
const GAP: Wire = new Rec(Shape.EMPTY, []);

class PieceWriter extends MsgpackWriter {
  readonly pieces: Uint8Array[] = [];

  override value(value: Wire, depth: number): void {
    if (value === GAP) this.pieces.push(this.take());
    else super.value(value, depth);
  }
}

export class RunTemplate {
  /** The arguments that the pieces were made for, without their values, which must not be kept alive. */
  #slots: { readonly flag?: string; readonly start: number; readonly hasValue: boolean; readonly span: Rec }[] = [];
  /** The indexes of those that have values, in the order of the message: the positional ones come first. */
  #order: number[] = [];
  #pieces: readonly Uint8Array[] | undefined;

  constructor(private readonly name: string, private readonly head: Span) {}

  /** `input` is asked for last, so that no stream is opened for a call whose arguments cannot be sent. */
  request(args: readonly WrittenArgument[], coder: ValueCoder, input: () => Wire): Wire {
    if (coder.encoding !== "msgpack") {
      return this.#wire(argumentsWire(args, this.head, (value, span) => coder.write(value, span)), input());
    }
    if (!this.#fits(args)) this.#prepare(args);
    const fillings = this.#order.map((index) => coder.writeAt(args[index].value!, this.#slots[index].span));
    fillings.push(input());
    return new Filled(this.#pieces!, fillings);
  }

  #wire(call: Wire, input: Wire): Wire {
    return tagged("Run", Rec.of({ name: this.name, call, input }));
  }

  /** A spread list can give another number of arguments each time. */
  #fits(args: readonly WrittenArgument[]): boolean {
    return this.#pieces !== undefined && args.length === this.#slots.length &&
      this.#slots.every(({ flag, start, hasValue }, index) =>
        flag === args[index].flag && start === args[index].span.start && hasValue === (args[index].value !== undefined)
      );
  }

  #prepare(args: readonly WrittenArgument[]): void {
    this.#slots = args.map(({ flag, span, value }) => (
      { flag, start: span.start, hasValue: value !== undefined, span: repeated(spanWire(span)) }
    ));
    const valued = [...args.keys()].filter((index) => args[index].value !== undefined);
    const isNamed = (index: number): boolean => args[index].flag !== undefined;
    this.#order = [...valued.filter((index) => !isNamed(index)), ...valued.filter(isNamed)];
    const writer = new PieceWriter({});
    writer.value(this.#wire(argumentsWire(args, this.head, () => GAP), GAP), 0);
    this.#pieces = writer.pieces;
  }
}
