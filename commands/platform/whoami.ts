import { Machine } from "../../engine/host/machine.ts";
import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "whoami",
  summary: "Give the name of the user that the shell runs as.",
  searchTerms: ["user", "name", "login"],
  io: [["nothing", "string"]],
  examples: [{ about: "Greet the user", code: '$"Hello, (whoami)"' }],
  run(_args, _input, call) {
    return call.host.use(Machine).userName();
  },
});
