import { command } from "../../engine/runtime/mod.ts";
import { FileIndex, IndexSlot } from "../../engine/filesystem/mod.ts";

export default command({
  name: "idx status",
  summary: "Describe the index: its folder, its counts and the memory that it takes.",
  io: [["nothing", "record"]],
  examples: [{
    about: "Count the folders, with the top one",
    code: "mkdir a; idx init .; (idx status).dirs",
    gives: "2",
  }],
  run(_args, _input, call) {
    const { index } = call.host.use(IndexSlot);
    index?.scan();
    return FileIndex.status(index);
  },
});
