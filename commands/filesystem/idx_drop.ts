import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { FileIndex, IndexSlot } from "../../engine/filesystem/mod.ts";

export default command({
  name: "idx drop",
  summary: "Forget the index.",
  io: [["nothing", "record"]],
  examples: [{ about: "Free its memory", code: "idx init .; idx drop | get dropped", gives: "true" }],
  run(_args, _input, call) {
    const slot = call.host.use(IndexSlot);
    const dropped = slot.index !== undefined;
    slot.index = undefined;
    return Rec.of({ dropped, status: FileIndex.status(undefined) });
  },
});
