import { command } from "../../engine/runtime/mod.ts";

export default command({
  name: "attr complete external",
  summary: "Complete a command's arguments with the external completer.",
  io: [["nothing", "nothing"]],
  isConst: true,
  examples: [{ about: "Wrap a program", code: "@complete external\ndef --wrapped g [...args] { ^git ...$args }" }],
  run: () => null,
});
