// An element with `o>`, `e>|` or their kin.
import type { Element } from "../../analysis/mod.ts";
import { OpenRedirection, requireProgram } from "../../runtime/mod.ts";
import { Constant, type Operand, Property, UNDEFINED } from "../ir/ir.ts";
import { lowerExpression } from "./block.ts";
import { type Flow, type Lowering, NO_INPUT, outputsFor } from "./lowering.ts";

/** `around` is the `Outputs` of the pipeline that the element is in. */
export function lowerRedirected(b: Lowering, element: Element, flow: Flow, around: Operand): Operand {
  const { expression, redirections } = element;
  const sinks: Record<"stdout" | "stderr", Operand> = { stdout: UNDEFINED, stderr: UNDEFINED };
  const files: Operand[] = [];
  let resultFile: Operand | undefined;
  for (const { source, file, append } of redirections) {
    let sink: Operand = new Constant("pipe");
    if (file) {
      const path = lowerExpression(b, file, { input: NO_INPUT, outputs: around, use: "value" });
      const opened = b.make({ op: "new" }, [OpenRedirection, b.engine, b.env, path, append, file.span]);
      files.push(opened);
      sink = new Property(opened, "sink");
      if (source !== "stderr") resultFile = opened;
    }
    if (source !== "stderr") sinks.stdout = sink;
    if (source !== "stdout") sinks.stderr = sink;
  }
  const pipesStderr = redirections.some(({ source, file }) => source === "stderr" && !file);
  const base = pipesStderr ? outputsFor(around, "statement") : flow.outputs;
  const outputs = b.method(base, "to", [sinks.stdout, sinks.stderr]);
  const result = b.resultSlot(flow);
  b.finally(() => {
    const output = lowerExpression(b, expression, { ...flow, outputs });
    const pipe = redirections.find(({ file }) => !file);
    if (pipe) b.callForEffect(requireProgram, output, pipe.span);
    b.copy(result, resultFile && !pipe ? b.method(resultFile, "write", [output], "data") : output);
  }, () => files.forEach((file) => b.method(file, "close", [])));
  return result;
}
