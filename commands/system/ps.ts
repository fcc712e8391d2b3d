import { command } from "../../engine/runtime/mod.ts";
import { ListStream } from "../../engine/values/mod.ts";
import { linuxMachine } from "./_linux.ts";
import { processRows } from "../../engine/host/process_rows.ts";

export default command({
  name: "ps",
  summary: "List the running processes.",
  searchTerms: ["process", "tasks", "top"],
  flags: { long: ["switch", "Give every column: command line, start time, user and more.", "l"] },
  io: [["nothing", "table"]],
  examples: [
    { about: "Find the five that take the most memory", code: "ps | sort-by --reverse mem | first 5" },
    { about: "Find this shell", code: "ps | where pid == $nu.pid" },
    { about: "Show each command line", code: "ps --long | select pid command" },
  ],
  run({ long }, _input, call) {
    linuxMachine(call);
    return new ListStream(processRows(call.host, long));
  },
});
