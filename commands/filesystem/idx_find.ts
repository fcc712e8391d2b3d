import { relativePath } from "../../engine/host/expand_glob.ts";
import { command } from "../../engine/runtime/mod.ts";
import { baseNameOf, incompatibleParameters, Rec } from "../../engine/values/mod.ts";
import { countOf } from "../_counts.ts";
import { currentIndex } from "../../engine/filesystem/mod.ts";
import { rank, scoreOf } from "../../engine/filesystem/ranking.ts";

export default command({
  name: "idx find",
  summary: "Find files and folders in the index by a loose match of their paths, best first.",
  searchTerms: ["fuzzy", "locate"],
  io: [["nothing", "list<record>"]],
  required: { query: ["string", "Letters that the path must hold, in order."] },
  flags: {
    verbose: ["switch", "Say how each score is made up.", "v"],
    dirs: ["switch", "Find only folders.", "d"],
    files: ["switch", "Find only files.", "f"],
    limit: ["int", "The most rows to give. The default is 100.", "l"],
  },
  examples: [
    {
      about: "Find a file from a few of its letters",
      code: "mkdir src; touch src/parser.nu notes.md; idx init .; idx find prsr | get relative_path",
      gives: "[src/parser.nu]",
    },
    {
      about: "Find only folders",
      code: "mkdir parser; touch parser.nu; idx init .; idx find --dirs prsr | length",
      gives: "1",
    },
    {
      about: "Take the best file",
      code: "touch parser.nu; idx init .; idx find --files --limit 1 prsr | get relative_path",
      gives: '["parser.nu"]',
    },
  ],
  run({ query, verbose, dirs, files, limit = 100n }, _, call) {
    if (dirs && files) throw incompatibleParameters("give --dirs or --files, not both", call.spanOf("files"));
    const most = countOf(limit, "limit", call);
    const index = currentIndex(call.host);
    const scan = index.scan();
    const found = rank([...dirs ? [] : scan.files, ...files ? [] : scan.folders], query).slice(0, most);
    return found.map((match, place) => {
      const isFolder = match.path === "" || match.path.endsWith("/");
      const path = relativePath(index.pathOf(match.path), call.cwd) || ".";
      const row = Rec.of({
        kind: isFolder ? "dir" : "file",
        relative_path: path,
        rank: BigInt(place + 1),
        score: BigInt(scoreOf(match)),
      });
      if (!verbose) return row;
      if (isFolder) return row.with("exact_match", baseNameOf(path) === query);
      const parts = { base_score: BigInt(match.base), filename_bonus: BigInt(match.nameBonus) };
      return row.with("score_details", Rec.of({ ...parts, special_filename_bonus: 0n, frecency_boost: 0n }));
    });
  },
});
