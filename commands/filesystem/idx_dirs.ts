import { command } from "../../engine/runtime/mod.ts";
import { Rec } from "../../engine/values/mod.ts";
import { currentIndex } from "../../engine/filesystem/mod.ts";
import { rank } from "../../engine/filesystem/ranking.ts";

export default command({
  name: "idx dirs",
  summary: "List the folders in the index.",
  io: [["nothing", "list<record>"]],
  optional: { query: ["string", "Keep those that match this loosely, best first."] },
  examples: [{
    about: "Find a folder",
    code: "mkdir docs src; idx init .; (idx dirs dcs).relative_path",
    gives: "[docs/]",
  }],
  run({ query }, _, call) {
    const index = currentIndex(call.host);
    return rank(index.scan().folders, query).map(({ path }) =>
      Rec.of({ relative_path: path, full_path: index.pathOf(path) })
    );
  },
});
