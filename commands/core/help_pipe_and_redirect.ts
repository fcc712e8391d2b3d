import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";

const SYMBOLS = [
  ["|", "pipe", "Pass the output to the next command.", "^make | lines"],
  ["e>|", "stderr pipe", "Pass a program's errors to the next command.", "^make e>| lines"],
  ["o+e>|", "stdout and stderr pipe", "Pass both streams, merged, to the next command.", "^make o+e>| lines"],
  ["o>", "stdout redirection", "Write the output to a file.", "^make o> build.log"],
  ["e>", "stderr redirection", "Write a program's errors to a file.", "^make e> build.log"],
  ["o+e>", "stdout and stderr redirection", "Write both streams to a file.", "^make o+e> build.log"],
  ["o>>", "stdout append redirection", "Add the output to the end of a file.", "^make o>> build.log"],
  ["e>>", "stderr append redirection", "Add a program's errors to the end of a file.", "^make e>> build.log"],
  ["o+e>>", "stdout and stderr append redirection", "Add both streams to the end of a file.", "^make o+e>> build.log"],
  ["o>|", "", "Not valid: `|` does this.", ""],
];

export default command({
  name: "help pipe-and-redirect",
  summary: "List the ways to send output to another command or to a file.",
  io: [["nothing", "table"]],
  examples: [{
    about: "Find how to pipe errors",
    code: "help pipe-and-redirect | where name == 'stderr pipe' | get symbol",
    gives: "['e>|']",
  }],
  run: () => SYMBOLS.map(([symbol, name, description, example]) => Rec.of({ symbol, name, description, example })),
});
