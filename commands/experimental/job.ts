import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "job",
  summary: "Commands for closures that run in the background, and for suspended programs.",
  searchTerms: ["background", "thread"],
  io: [["nothing", "string"]],
});
