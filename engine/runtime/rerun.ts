import { currentOverlay, enterFrame } from "../syntax/scope.ts";
import type { Output, Span } from "../values/mod.ts";
import type { Engine } from "./engine.ts";
import { enterFile } from "./env_access.ts";
import { Frame } from "./frame.ts";
import { type Arguments, invokeDecl } from "./invoke.ts";
import type { Outputs } from "./outputs.ts";
import { running } from "./running.ts";
import { drain } from "./support.ts";

/** `run --full-reparse`: runs a script as it is now, and then its `main`, if it has one. */
export function rerun(
  engine: Engine,
  path: string,
  caller: Frame,
  input: Output | undefined,
  outputs: Outputs,
  args: Arguments,
  span: Span,
): Output {
  const text = engine.sources.read(path);
  enterFrame(engine.scope);
  const { block, errors } = engine.parse(path, text, { path });
  const main = currentOverlay(engine.scope).decls.get("main");
  engine.scope.frames.pop();
  if (errors.length > 0) throw errors[0];
  const frame = new Frame(enterFile(caller.env, path), caller.depth);
  const start = (flowing: Output | undefined, sinks: Outputs): Output =>
    engine.code(block.id, "top").run(frame, engine.capturesFromTop(block.id), flowing, sinks);
  if (main === undefined) return start(input, outputs);
  const mark = running.length;
  drain(start(undefined, outputs.statement), mark, frame);
  return invokeDecl(engine, main, frame, input, outputs, args, span);
}
