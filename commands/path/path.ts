import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "path",
  summary: "Commands that work on paths.",
  details: "A path is a string. `path split` makes a list of it and `path parse` a record; `path join` undoes both.",
  io: [["nothing", "string"]],
});
