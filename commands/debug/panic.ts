import { showControls } from "../../engine/render/escapes.ts";
import { command } from "../../engine/runtime/mod.ts";
import { Exit } from "../../engine/values/mod.ts";

export default command({
  name: "panic",
  summary: "End the shell at once with a message, as a fault inside it would. `catch` does not stop it.",
  io: [["nothing", "nothing"]],
  optional: { msg: ["string", "The message."] },
  examples: [{ about: "Try out a caller's handling of a crash", code: "panic 'on purpose'", parseOnly: true }],
  run({ msg = "Panic!" }, _input, call) {
    call.host.stdio.write("stderr", `Error: the shell panicked: ${showControls(msg)}\n`);
    throw new Exit(1);
  },
});
