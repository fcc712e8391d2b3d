import { Processes } from "../../engine/host/processes.ts";
import { command } from "../../engine/runtime/mod.ts";
import { lostFolder, programOf } from "./_program.ts";

export default command({
  name: "exec",
  summary: "Replace the shell with a program.",
  details: "In a sandbox the program runs as any other does, and the script then ends with its status.",
  io: [["nothing", "any"]],
  rest: { command: ["oneof<glob, any>", "The program, then its arguments."] },
  takesUnknown: true,
  examples: [{ about: "Hand the session over to another shell", code: "exec bash --login", parseOnly: true }],
  run({ command }, _, call) {
    const program = programOf(command, call);
    const lost = lostFolder(call);
    if (lost) throw lost;
    return call.host.use(Processes).replaceShell(program);
  },
});
