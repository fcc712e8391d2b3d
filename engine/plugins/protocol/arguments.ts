// A call's arguments, to and from an `EvaluatedCall`.
import type { Arguments } from "../../runtime/mod.ts";
import { Rec, Shape, type Span, type Value } from "../../values/mod.ts";
import type { ValueCoder } from "./values.ts";
import { asList, asPair, asSpan, asText, field, spanned, spanWire, variantOf, type Wire } from "./wire.ts";

/** An argument as it was written. A bare switch has no value. */
export interface WrittenArgument {
  readonly flag?: string;
  readonly value?: Value;
  readonly span: Span;
}

const CALL = Shape.of(["head", "positional", "named"]);

export function argumentsWire(
  args: readonly WrittenArgument[],
  head: Span,
  write: (value: Value, span: Span) => Wire,
): Wire {
  const positional: Wire[] = [];
  const named: Wire[] = [];
  for (const { flag, value, span } of args) {
    const wire = value === undefined ? null : write(value, span);
    if (flag === undefined) positional.push(wire);
    else named.push([spanned(flag, span), wire]);
  }
  return new Rec(CALL, [spanWire(head), positional, named]);
}

export function asArguments(wire: Wire, coder: ValueCoder): WrittenArgument[] {
  const valued = (value: Wire): WrittenArgument => ({
    value: coder.read(value),
    span: asSpan(field(variantOf(value)[1], "span")),
  });
  const named = asList(field(wire, "named")).map(asPair).map(([name, value]) => ({
    flag: asText(field(name, "item")),
    ...value === null ? { span: asSpan(field(name, "span")) } : valued(value),
  }));
  return [...asList(field(wire, "positional")).map(valued), ...named];
}

export function invokedArguments(args: readonly WrittenArgument[]): Required<Arguments> {
  return {
    positional: args.flatMap(({ flag, value = null }) => flag === undefined ? [value] : []),
    flags: Object.fromEntries(args.flatMap(({ flag, value = true }) => flag === undefined ? [] : [[flag, value]])),
  };
}
