// The path by which compiled code calls a built-in command. It checks the input, makes the `Call`, runs the command,
// and points any error at the command's name.
import { type CallExpression, signatureOf } from "../analysis/mod.ts";
import {
  Annotated,
  ByteStream,
  Carrier,
  CustomValue,
  type Data,
  isList,
  ListStream,
  locate,
  type Metadata,
  type Output,
  pollInterrupt,
  type Span,
  type Value,
  withMetadata,
  wrongInput,
} from "../values/mod.ts";
import { Call, type CallSite } from "./call.ts";
import type { Command } from "./command.ts";
import type { Engine } from "./engine.ts";
import type { Frame } from "./frame.ts";
import { type InputCheck, inputCheck } from "./input_check.ts";
import type { Outputs } from "./outputs.ts";

/** One place that calls a built-in command, with all that can be worked out before it runs. */
export class BuiltinCallSite implements CallSite {
  readonly command: Command;
  readonly checkInput: InputCheck | undefined;
  // Each command's object has a layout of its own, so V8 reads these faster from here.
  private readonly runCommand: Command["run"];
  private readonly customInput: Command["customInput"];

  constructor(
    readonly engine: Engine,
    readonly decl: number,
    readonly head: Span,
    readonly spans: CallSite["spans"],
    readonly node?: CallExpression,
    readonly inputSpan?: Span,
  ) {
    this.command = engine.commandOf(decl);
    this.runCommand = this.command.run;
    this.customInput = this.command.customInput;
    this.checkInput = inputCheck(signatureOf(engine, decl));
  }

  with(facts: Pick<CallSite, "origin" | "locals" | "mark" | "resultOutputs">): BuiltinCallSite {
    return Object.assign(Object.create(this), facts);
  }

  run(args: Readonly<Record<string, unknown>>, input: Output | undefined, frame: Frame, outputs: Outputs): Output {
    const { runCommand } = this;
    if (!runCommand) return this.engine.parts.helpPage(this.engine, this.decl, frame.env);
    try {
      this.checkInput?.(input, this.head);
      const metadata = input instanceof Carrier ? input.metadata : undefined;
      let data = input instanceof Annotated ? input.value : input as Data ?? null;
      if (this.customInput && data instanceof CustomValue) data = this.baseOf(data);
      pollInterrupt();
      const output = runCommand(args, data, new Call(this, frame, outputs, metadata, input !== undefined));
      return output instanceof Carrier || metadata ? this.labelled(output, metadata) : output;
    } catch (thrown) {
      throw locate(thrown, this.head);
    }
  }

  /** As `run`, where the result is wanted as a value. */
  runCollected(
    args: Readonly<Record<string, unknown>>,
    input: Output | undefined,
    frame: Frame,
    outputs: Outputs,
  ): Value {
    const { running } = this.engine;
    const { mark } = running;
    return running.finished(this.run(args, input, frame, outputs), mark);
  }

  // This is not `#private`, because the objects that `with` derives from a call site would not have such a method.
  private baseOf(input: CustomValue): Value {
    if (this.customInput === "refused") throw wrongInput("plain data, as `into value` gives", input);
    const base = input.toBase();
    // A list is not checked, whatever its items are, just as a stream is not.
    if (!isList(base)) this.checkInput?.(base, this.head);
    return base;
  }

  private labelled(output: Output, inputMetadata: Metadata | undefined): Output {
    if (output instanceof ListStream || output instanceof ByteStream) output.span ??= this.head;
    const hasOwn = output instanceof Carrier && output.metadata;
    return inputMetadata && !hasOwn && this.command.keepsMetadata ? withMetadata(output, inputMetadata) : output;
  }
}
