import { Terminal } from "../../engine/editor/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { encoded, genericError, interrupted } from "../../engine/values/mod.ts";

const CONTROL_C = 3;

export default command({
  name: "term query",
  summary: "Send a query to the terminal, and read its answer.",
  details: "It reads up to the terminator or, where none is given, until Ctrl-C.",
  io: [["nothing", "binary"]],
  required: { query: ["oneof<binary, string>", "The sequence to send."] },
  flags: {
    prefix: ["oneof<binary, string>", "What the answer must start with.", "p"],
    terminator: ["oneof<binary, string>", "What the answer ends with.", "t"],
    keep: ["switch", "Keep the prefix and the terminator in the result.", "k"],
  },
  examples: [
    {
      about: "Ask where the cursor is",
      code: `term query "\\e[6n" --prefix "\\e[" --terminator R | decode`,
      parseOnly: true,
    },
    {
      about: "Ask for the background colour, and keep the whole reply",
      code: 'term query "\\e]11;?\\e\\\\" --prefix "\\e]11;" --terminator "\\e\\\\" --keep',
      parseOnly: true,
    },
  ],
  run({ query, prefix = "", terminator, keep }, _, call) {
    const terminal = call.host.use(Terminal);
    const [start, end] = [prefix, terminator ?? ""].map(encoded);
    const answer: number[] = [];
    const hasEnded = (): boolean =>
      terminator !== undefined && answer.length >= start.length + end.length &&
      end.every((byte, index) => answer.at(index - end.length) === byte);
    terminal.raw(() => {
      terminal.write(query);
      while (!hasEnded()) {
        for (const byte of terminal.readBytes()) {
          if (byte === CONTROL_C && terminator === undefined) return;
          if (byte === CONTROL_C) throw interrupted();
          if (byte !== (start[answer.length] ?? byte)) {
            throw genericError("The terminal's answer has another prefix.", "not this", call.spanOf("prefix"));
          }
          if (!hasEnded()) answer.push(byte);
        }
      }
    });
    return Uint8Array.from(keep ? answer : answer.slice(start.length, answer.length - end.length));
  },
});
