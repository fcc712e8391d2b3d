import type { CustomDecl } from "../../engine/analysis/mod.ts";
import { type Call, command, enterFile, Frame, invokeDecl, leaveFile, renderError } from "../../engine/runtime/mod.ts";
import { withinTime } from "../../engine/threads/parallel/mod.ts";
import {
  checkInterrupt,
  collect,
  Exit,
  incorrectValue,
  locate,
  NuError,
  Rec,
  type Span,
  type Value,
} from "../../engine/values/mod.ts";
import { inModuleScope, pathAt } from "../../engine/introspection/mod.ts";

/** The code of the error that `assert skip` raises. */
const SKIP = "nuts::test::skip";

export default command({
  name: "internal attempt",
  summary: "Run a test or a hook, and give how it ended in place of failing or exiting.",
  details: "This is part of `run-tests`. The time limit only holds inside `internal isolate`.",
  isHidden: true,
  io: [["any", "record<result: string, value: any, message: string, report: string>"]],
  required: { id: ["int", "The command, as `internal load-tests` numbers it."] },
  flags: {
    timeout: ["duration", "Stop it after this long."],
    discard: ["switch", "Run it as a statement, whose value is not wanted."],
  },
  examples: [{
    about: "Contain an exit",
    code:
      '"def quits [] { exit 3 }" | save a.nu\ninternal attempt (internal load-tests a.nu).commands.0.id | get result',
    gives: '"fail"',
  }],
  run({ id, timeout, discard }, input, call) {
    const { engine, env } = call;
    const decl = engine.program.decls[Number(id)];
    if (decl?.kind !== "custom") throw incorrectValue("no such command", call.spanOf("id"));
    const span = headingOf(decl, call);
    const frame = new Frame(enterFile(env, pathAt(engine.program, span.start)), 0);
    const given = collect(input);
    // The first statement gets the input, and `open` refuses a record. So an empty one is only given on request.
    const isWanted = engine.program.blocks[decl.block].readsIn || decl.signature.io.length > 0;
    const context = given instanceof Rec && given.keys.length === 0 && !isWanted ? undefined : given;
    const mark = call.engine.running.mark;
    const run = (): Value => {
      const outputs = discard ? call.outputs.statement : call.outputs.value;
      const output = invokeDecl(engine, Number(id), frame, context, outputs, {}, span);
      if (discard) call.engine.running.drain(output, mark, frame);
      const value = discard && !(output instanceof NuError) ? null : call.engine.running.finished(output, mark);
      if (value instanceof NuError) throw value;
      return value;
    };
    try {
      return Rec.of({
        result: "pass",
        value: inModuleScope(engine, span, () => withinTime(timeout, run)),
        message: "",
        report: "",
      });
    } catch (thrown) {
      call.engine.running.abandon(mark);
      checkInterrupt();
      const error = errorOf(thrown, span);
      const skip = skipIn(error);
      const report = skip ? "" : renderError(engine, error, env, "error");
      return Rec.of({ result: skip ? "skip" : "fail", value: null, message: (skip ?? error).message, report });
    } finally {
      call.setEnv(leaveFile(frame.env, env));
    }
  },
});

/** A definition up to its body. */
function headingOf({ span, block }: CustomDecl, { engine }: Call): Span {
  return { start: span.start, end: Math.max(span.start, engine.program.blocks[block].span.start - 1) };
}

function errorOf(thrown: unknown, span: Span): NuError {
  if (thrown instanceof Exit) {
    return new NuError("nuts::test::exit", `It called \`exit\`, with status ${thrown.status}.`, { span });
  }
  const error = locate(thrown, span);
  if (error instanceof NuError) return error;
  throw error;
}

/** Commands such as `each` wrap the errors of their closures. */
function skipIn(error: NuError): NuError | undefined {
  return error.code === SKIP ? error : error.inner.map(skipIn).find(Boolean);
}
