import type { Host } from "../host/mod.ts";
import { Running } from "../runtime/mod.ts";
import {
  CustomValue,
  lazyPath,
  type Member,
  NO_SPAN,
  NuError,
  Rec,
  Shape,
  shellError,
  type Value,
} from "../values/mod.ts";
import { NO_TICKET } from "./copy_counts.ts";
import { DropNotices, type WatchedCopy } from "./drop_notices.ts";
import { PluginCall } from "./plugin_call.ts";
import type { PluginProcess } from "./plugin_process.ts";
import { Plugins } from "./plugins.ts";
import type { CustomCoder } from "./protocol/values.ts";
import {
  asBool,
  asBytes,
  asText,
  bytesWire,
  field,
  optionalField,
  spanned,
  spanWire,
  tagged,
  undecodable,
  type Wire,
} from "./protocol/wire.ts";

const OPERATORS: ReadonlyMap<string, Wire> = new Map(
  Object.entries({
    Math: "+ Add,- Subtract,* Multiply,/ Divide,// FloorDivide,mod Modulo,** Pow,++ Concatenate",
    Comparison: "== Equal,!= NotEqual,< LessThan,> GreaterThan,<= LessThanOrEqual,>= GreaterThanOrEqual," +
      "=~ RegexMatch,!~ NotRegexMatch,in In,not-in NotIn,starts-with StartsWith,not-starts-with NotStartsWith," +
      "ends-with EndsWith,not-ends-with NotEndsWith",
    Boolean: "and And,or Or,xor Xor",
    Bits: "bit-or BitOr,bit-xor BitXor,bit-and BitAnd,bit-shl ShiftLeft,bit-shr ShiftRight",
  }).flatMap(([family, pairs]) =>
    pairs.split(",").map((pair) => pair.split(" ")).map(([symbol, name]) => [symbol, tagged(family, name)] as const)
  ),
);

const FIELDS = Shape.of(["type", "name", "data"]);
const FIELDS_WITH_NOTICE = FIELDS.with("notify_on_drop");

const ORDERS: Readonly<Record<string, number>> = { Less: -1, Equal: 0, Greater: 1 };

/** A value that only its plugin understands. Each operation on it is a call. */
export class PluginValue extends CustomValue {
  #watched: WatchedCopy | undefined;

  constructor(
    readonly filename: string,
    private readonly name: string,
    private readonly data: Uint8Array,
    private readonly notifies: boolean,
    private readonly host: Host,
  ) {
    super();
  }

  get typeName(): string {
    return this.name;
  }

  override get ownsComparisons(): boolean {
    return true;
  }

  get wire(): Rec {
    const values = ["PluginCustomValue", this.name, bytesWire(this.data)];
    return this.notifies ? new Rec(FIELDS_WITH_NOTICE, [...values, true]) : new Rec(FIELDS, values);
  }

  /** Has the process that made this value told when it is gone, if it asked to be. */
  watchedFor(process: PluginProcess, sharedAs?: number): this {
    if (!this.notifies) return this;
    this.#watched = { process, notice: droppedNotice(this.name, this.data), sharedAs };
    this.host.use(DropNotices).watch(this, this.#watched);
    return this;
  }

  override portable(isKept: boolean): { module: string; state: Value } {
    const state = [this.filename, this.name, this.data, this.notifies, this.#countSentCopy(isKept)];
    return { module: lazyPath("engine/plugins/custom_value.ts"), state };
  }

  /** The plugin's process id, the value's number and the copy's ticket, as `revive` needs them. */
  #countSentCopy(isKept: boolean): number[] | null {
    const watched = this.#watched;
    if (!watched?.process.isInUse) return null;
    const { copies } = watched.process;
    watched.sharedAs ??= copies.addValue();
    return [watched.process.get("pid"), watched.sharedAs, isKept ? NO_TICKET : copies.send(watched.sharedAs)];
  }

  toBase(): Value {
    return this.#valueOf(() => "ToBaseValue");
  }

  override follow(member: Member): Value {
    return this.#valueOf((call) => call.connection.coder.release.pathStepWire(member, member.span ?? NO_SPAN));
  }

  override compare(other: Value): number | undefined {
    if (other instanceof CustomValue && !(other instanceof PluginValue && other.filename === this.filename)) return;
    const call = this.#newCall();
    const request = (): Wire => this.#request(tagged("PartialCmp", call.connection.coder.write(other, NO_SPAN)));
    try {
      return call.ask(request, "Ordering", (order) => order === null ? undefined : ORDERS[asText(order)]);
    } catch (thrown) {
      // A plugin that cannot compare the two answers with an error, which means that they have no order.
      if (call.wasRefused) return undefined;
      throw thrown;
    }
  }

  override operate(operator: string, other: Value, flipped: boolean): Value | undefined {
    const name = flipped ? undefined : OPERATORS.get(operator);
    if (name === undefined) return undefined;
    return this.#valueOf((call) =>
      tagged("Operation", [spanned(name, NO_SPAN), call.connection.coder.write(other, NO_SPAN)])
    );
  }

  override save(path: string): void {
    const operation = tagged("Save", Rec.of({ path: spanned(path, NO_SPAN), save_call_span: spanWire(NO_SPAN) }));
    this.#newCall().ask(() => this.#request(operation), "Ok", () => null);
  }

  #valueOf(operation: (call: PluginCall) => Wire): Value {
    const call = this.#newCall();
    // The answer is read whole here, so no pipeline has to end the call.
    const running = new Running();
    try {
      return running.finished(call.askForData(() => this.#request(operation(call)), running) ?? null, 0);
    } catch (thrown) {
      running.abandon(0);
      // The plugin was given no place to point at, so the code that is running must supply one.
      if (thrown instanceof NuError) {
        for (const label of thrown.labels) if (!label.span?.end) label.span = undefined;
      }
      throw thrown;
    }
  }

  #newCall(): PluginCall {
    return new PluginCall(this.host.use(Plugins).use(this.filename), NO_SPAN);
  }

  #request(operation: Wire): Wire {
    return tagged("CustomValueOp", [spanned(this.wire.without("type"), NO_SPAN), operation]);
  }
}

/** It is made apart from the value's methods, because a closure made in one could keep the value alive. */
function droppedNotice(name: string, data: Uint8Array): () => Wire {
  return () => {
    const value = Rec.of({ name, data: bytesWire(data), notify_on_drop: true });
    return tagged("CustomValueOp", [spanned(value, NO_SPAN), "Dropped"]);
  };
}

export function revive(state: Value, host: Host): Value {
  const [filename, name, data, notifies, counted] = state as [string, string, Uint8Array, boolean, number[] | null];
  const value = new PluginValue(filename, name, data, notifies, host);
  if (!counted) return value;
  const [pid, sharedAs, ticket] = counted;
  const process = host.use(Plugins).processOf(filename);
  const isCounted = process?.get("pid") === pid && process.copies.receive(sharedAs, ticket);
  return isCounted ? value.watchedFor(process, sharedAs) : value;
}

/** A plugin gets only the custom values that it made. */
export function customCoder(process: PluginProcess, host: Host): CustomCoder {
  const { name, filename } = process.launch;
  return {
    write(value): Wire {
      if (value instanceof PluginValue && value.filename === filename) return value.wire;
      throw shellError("custom_value_incorrect_for_plugin", `The plugin \`${name}\` cannot take a ${value.typeName}.`, {
        label: "it takes only the custom values that it made",
        help: "`into value` gives the plain value that stands for one.",
      });
    },
    read(wire): Value {
      if (field(wire, "type") !== "PluginCustomValue") throw undecodable("expected a PluginCustomValue");
      const notifies = optionalField(wire, "notify_on_drop", asBool) ?? false;
      const [typeName, data] = [asText(field(wire, "name")), asBytes(field(wire, "data"))];
      return new PluginValue(filename, typeName, data, notifies, host).watchedFor(process);
    },
  };
}
