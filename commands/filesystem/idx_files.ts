import { orNothing } from "../../engine/host/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import { baseNameOf, DateTime, Filesize, ListStream, Rec } from "../../engine/values/mod.ts";
import { currentIndex } from "../../engine/filesystem/mod.ts";
import { rank } from "../../engine/filesystem/ranking.ts";

export default command({
  name: "idx files",
  summary: "List the files in the index.",
  io: [["nothing", "list<record>"]],
  optional: { query: ["string", "Keep those that match this loosely, best first."] },
  examples: [{
    about: "Find a file",
    code: "touch main.nu a.md; idx init .; (idx files mnu).file_name",
    gives: "[main.nu]",
  }],
  run({ query }, _, call) {
    const index = currentIndex(call.host);
    const rows = rank(index.scan().files, query).values().map(({ path }) => {
      const name = baseNameOf(path);
      const info = orNothing(() => call.host.files.tryStat(index.pathOf(path)));
      return Rec.of({
        relative_path: path,
        full_path: index.pathOf(path),
        file_name: name,
        ext: /(?<=.\.)[^.]*$/.exec(name)?.[0] ?? "",
        directory: path.slice(0, -name.length),
        size: info ? new Filesize(BigInt(info.size)) : null,
        modified: info?.mtime ? DateTime.local(BigInt(info.mtime.getTime()) * 1_000_000n) : null,
      });
    });
    return new ListStream(rows);
  },
});
