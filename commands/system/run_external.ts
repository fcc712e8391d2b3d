import type { Launch, Target } from "../../engine/host/mod.ts";
import { Processes } from "../../engine/host/processes.ts";
import { ProgramOutput } from "../../engine/host/program_output.ts";
import type { Child } from "../../engine/host/programs/child.ts";
import { Call, command, Frame, type Sink } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  collect,
  type Data,
  encoded,
  encodeUtf8,
  NuError,
  Rec,
  withMetadata,
} from "../../engine/values/mod.ts";
import { lostFolder, programOf } from "./_program.ts";

export default command({
  name: "run-external",
  summary: "Run a program.",
  details: "`^name args` is short for this. Text and binary input reach the program as they are, and other values " +
    "as a drawn table. In a bare argument, `~`, `...` and glob patterns are expanded; a quoted one stays as it is.",
  searchTerms: ["program", "spawn", "process"],
  io: [["any", "any"]],
  rest: { command: ["oneof<glob, any>", "The program, then its arguments."] },
  takesUnknown: true,
  examples: [
    { about: "Run a program", code: "run-external printf '%s-%s' up down", gives: "'up-down'" },
    { about: "Take the command from a list", code: "'moss' | run-external ...[tr a-z A-Z]", gives: "'MOSS'" },
    {
      about: "Run a program whose name is in a variable",
      code: "let program = 'printf'; run-external $program hi",
      gives: '"hi"',
    },
  ],
  run({ command }, input, call) {
    const program = programOf(command, call);
    const [stdout, stderr] = [targetOf(call.outputs.stdout), targetOf(call.outputs.stderr)];
    const isMerged = stdout === "pipe" ? call.outputs.stderr === "pipe" : areOneFile(stdout, stderr);
    const pipe = input instanceof ProgramOutput ? input.takePipe() : undefined;
    const chunks = input === null || pipe !== undefined ? undefined : inputBytes(input, call);
    const stdin = pipe ?? (chunks ? "pipe" : "inherit");
    const child = start({ ...program, stdin, stdout, stderr: isMerged ? "stdout" : stderr }, call);
    if (chunks) child.input.takeFrom(chunks);
    else if (input instanceof ProgramOutput) child.upstream = input.child;

    const stream = stdout === "pipe" ? "stdout" : call.outputs.stderr === "pipe" ? "stderr" : undefined;
    const hasStderr = stderr === "pipe" && call.outputs.stderr !== "pipe";
    const output = new ProgramOutput(child, stream, hasStderr, call.spanOf("command"));
    call.engine.running.add(output);
    // Nothing will read it, so what comes next must not overtake it.
    if (stdout !== "pipe" && stderr !== "pipe") child.wait();
    return output;
  },
});

function targetOf(sink: Sink): Target {
  return sink === "separate" || sink === "value" ? "pipe" : sink;
}

function areOneFile(left: Target, right: Target): boolean {
  return typeof left === "object" && typeof right === "object" && left.path === right.path;
}

function start(launch: Launch, call: Call): Child {
  try {
    return call.host.use(Processes).start(launch);
  } catch (thrown) {
    throw lostFolder(call) ?? thrown;
  }
}

function inputBytes(input: Data, call: Call): Iterable<Uint8Array> {
  if (input instanceof ByteStream) return input;
  if (input instanceof Uint8Array || typeof input === "string") return [encoded(input)];
  const plain = new Frame(call.env.withConfig({ ...call.config, use_ansi_coloring: false }), call.frame.depth);
  // `catch` pipes its record into the handler's first command, and the error in that record is no failure of the pipeline.
  const shown = input instanceof Rec ? input.map((cell) => cell instanceof NuError ? cell.message : cell) : input;
  const drawn = new Call(call.site, plain, call.outputs).invoke("table", withMetadata(shown, call.metadata));
  return drawn instanceof ByteStream ? drawn : [encodeUtf8(call.text(collect(drawn)))];
}
