import { Machine } from "../../engine/host/machine.ts";
import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "is-admin",
  summary: "Say whether the shell runs as root.",
  searchTerms: ["root", "superuser", "administrator"],
  io: [["nothing", "bool"]],
  examples: [{ about: "Choose a prompt sign", code: "if (is-admin) { '#' } else { '>' }" }],
  run(_args, _input, call) {
    return call.host.use(Machine).userId() === 0;
  },
});
