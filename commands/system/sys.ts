import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "sys",
  summary: "Commands that describe this computer.",
  io: [["nothing", "record"]],
  examples: [{ about: "List the commands", code: "sys" }],
});
