import { command } from "../../engine/runtime/mod.ts";
import { REGISTRY_FLAG } from "./_registry.ts";

export default command({
  name: "plugin use",
  summary: "Bring the commands of a registered plugin into scope.",
  details: "It acts while the code is parsed, so `plugin add` must have run before that. A shell loads every " +
    "plugin of its own registry when it starts.",
  searchTerms: ["load", "import"],
  io: [["nothing", "nothing"]],
  required: { name: ["string", "The plugin's name, or its file."] },
  flags: REGISTRY_FLAG,
  isKeyword: true,
  examples: [{ about: "Check a script that needs a plugin", code: "'plugin use query' | nu-check" }],
  run: () => null,
});
